"""Build a formula's tree by recursive descent, with one method for each level of precedence.

Where people disagree on what a notation means, as with 1/2t, the parser asks for brackets, unless it is told
how far a denominator or an exponent reaches.
"""

from typing import Literal

from relkit.practice.reading.formula_tree import (
    Call,
    Constant,
    Node,
    Number,
    NumberTooLarge,
    Percent,
    Power,
    Product,
    Sum,
    Variable,
)
from relkit.practice.reading.tokens import BRACKETS, LIST_FUNCTIONS, Token

MAX_DEPTH = 50

_UNCLEAR_DENOMINATOR = "I can't tell where the denominator ends. Use brackets: 1/(2t) or (1/2)t."
_UNCLEAR_EXPONENT = "I can't tell where the exponent ends. Put it in brackets, as in e^(-2*t)."


Reach = Literal["far", "near", "ask"]


class Unclear(ValueError):
    """Notation that has two readings."""


def parse(tokens: list[Token], reach: Reach = "ask") -> Node:
    parser = _Parser(tokens, reach)
    tree = parser.either()
    if parser.next.kind != "end":
        raise parser.unexpected()
    return tree


class _Parser:
    def __init__(self, tokens: list[Token], reach: Reach) -> None:
        self.tokens = tokens
        self.reach = reach
        self.position = 0
        self.depth = 0

    @property
    def next(self) -> Token:
        return self.tokens[self.position]

    def take(self) -> Token:
        self.position += 1
        return self.tokens[self.position - 1]

    def at(self, *symbols: str) -> bool:
        return self.next.kind == "symbol" and self.next.text in symbols

    def at_operand(self) -> bool:
        return self.next.kind not in ("symbol", "end") or self.at(*BRACKETS, r"\frac", r"\binom")

    def at_exponential(self, ahead: int = 0) -> bool:
        token = self.tokens[self.position + ahead]
        return (token.kind, token.text) in (("constant", "e"), ("function", "exp"))

    def sign(self) -> str:
        minuses = 0
        while self.at("+", "-"):
            minuses += self.take().text == "-"
        return "-" if minuses % 2 else "+"

    def reaches_on(self, question: str) -> bool:
        if self.reach == "ask":
            raise Unclear(question)
        return self.reach == "far"

    def either(self) -> Node:
        """a ∐ b is 1 - (1 - a)(1 - b)."""
        branches = [self.sum()]
        while self.at("∐"):
            self.take()
            branches.append(self.sum())
        if len(branches) == 1:
            return branches[0]
        return one_minus(Product(tuple(("*", one_minus(branch)) for branch in branches)))

    def sum(self) -> Node:
        terms = [(self.sign(), self.product())]
        while self.at("+", "-"):
            terms.append((self.sign(), self.product()))
        return _signed(*terms[0]) if len(terms) == 1 else Sum(tuple(terms))

    def product(self) -> Node:
        factors = [("*", self.power())]
        while self.at("*", "/") or self.at_operand():
            if self.at_operand():
                self.check_implicit_product()
                below = factors[-1][0] == "/" and self.reaches_on(_UNCLEAR_DENOMINATOR)
                factors.append(("/" if below else "*", self.power()))
            else:
                factors.append((self.take().text, _signed(self.sign(), self.power())))
        return _multiplied(factors)

    def check_implicit_product(self) -> None:
        previous = self.tokens[self.position - 1]
        if self.next.kind == "number" and previous.text not in (*BRACKETS.values(), "!"):
            raise ValueError(
                f"{previous.text[:20]} and {self.next.text[:20]} stand side by side. "
                "Give one value, or put an operator such as * or + between them."
            )

    def power(self) -> Node:
        # Every recursion passes through here, so this is the one place that has to count the depth.
        self.depth += 1
        if self.depth > MAX_DEPTH:
            raise ValueError(f"This is nested more than {MAX_DEPTH} deep. Use fewer brackets and powers.")
        node = self.operand()
        if self.at("!", "%"):
            node = Call("factorial", (node,)) if self.take().text == "!" else Percent(node)
        if self.at("^"):
            self.take()
            node = Power(node, self.exponent(of_e=node == Constant("e")))
        if isinstance(node, Number | Power | Call):
            _refuse_if_too_large(node)
        self.depth -= 1
        return node

    def exponent(self, of_e: bool) -> Node:
        """An exponent. That of e runs on, so that e^-2t is e^(-2t), whereas p^2q is (p^2)q."""
        if self.at(*BRACKETS):
            return self.power()
        sign = self.sign()
        factors = [("*", self.power())]
        if of_e:
            while self.next.kind == "variable" and not self.next.after_space:
                factors.append(("*", self.power()))
        unclear = self.product_goes_on() if of_e else sign == "-" and self.at_operand()
        if unclear and self.reaches_on(_UNCLEAR_EXPONENT):
            while self.product_goes_on():
                factors.append(("*" if self.at_operand() else self.take().text, self.power()))
        return _signed(sign, _multiplied(factors))

    def product_goes_on(self) -> bool:
        """Whether another factor follows that is not a new power of e."""
        if self.at_operand():
            return not self.at_exponential()
        return self.at("*", "/") and not self.at_exponential(ahead=1)

    def operand(self) -> Node:
        if not self.at_operand():
            raise self.unexpected()
        if self.at(*BRACKETS):
            return self.bracketed()[0]
        token = self.take()
        match token.kind:
            case "number":
                return Number(token.text)
            case "variable":
                return Variable(token.text)
            case "constant":
                return Constant(token.text)
            case "function":
                return self.call(token.text)
        (above,), (below,) = self.bracketed(), self.bracketed()
        return Product((("*", above), ("/", below))) if token.text == r"\frac" else Call("C", (above, below))

    def call(self, function: str) -> Node:
        if self.at(*BRACKETS) or function in LIST_FUNCTIONS:
            arguments = self.bracketed(is_list=function in LIST_FUNCTIONS)
        else:
            arguments = (self.power(),)
            if self.at_operand():
                raise ValueError(f"I can't tell what {function} applies to. Use brackets: {function}(…).")
        if function == "C" and len(arguments) != 2:
            raise ValueError("A binomial coefficient takes two numbers, as in C(5, 2).")
        return Call(function, arguments)

    def bracketed(self, is_list: bool = False) -> tuple[Node, ...]:
        if not self.at(*BRACKETS):
            raise ValueError(r"Brackets are missing. Write, for example, min(1, 2) or \frac{1}{2}.")
        opening = self.take().text
        contents = [self.either()]
        while is_list and self.at(",", ";"):
            self.take()
            contents.append(self.either())
        if self.next.kind == "end":
            raise ValueError(f'A "{opening}" is never closed. Add the missing "{BRACKETS[opening]}".')
        if not self.at(BRACKETS[opening]):
            raise self.unexpected()
        self.take()
        return tuple(contents)

    def unexpected(self) -> ValueError:
        if self.position == 0 and self.next.kind == "end":
            return ValueError("There is nothing to read. Type an answer first.")
        if self.position == 0:
            return ValueError(f'An answer can\'t start with "{self.next.text}".')
        previous = self.tokens[self.position - 1].text[:20]
        if self.next.kind == "end":
            return ValueError(f'Something is missing after the last "{previous}".')
        advice = " Check that the brackets pair up." if self.at(*BRACKETS.values()) else ""
        return ValueError(f'I didn\'t expect "{self.next.text}" after "{previous}".{advice}')


def one_minus(node: Node) -> Node:
    return Sum((("+", Number("1")), ("-", node)))


def _signed(sign: str, node: Node) -> Node:
    return node if sign == "+" else Sum(((sign, node),))


def _multiplied(factors: list[tuple[str, Node]]) -> Node:
    return factors[0][1] if len(factors) == 1 else Product(tuple(factors))


def _refuse_if_too_large(node: Node) -> None:
    """Catch 9^9^9^9 while reading. Other failures may depend on the variables, so they can wait."""
    try:
        node.evaluate({})
    except ValueError as error:
        if isinstance(error, NumberTooLarge):
            raise

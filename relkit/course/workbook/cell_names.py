"""Which names a cell of the course sets, and which it needs from the cells above. Nothing is run."""

import ast
import symtable


def imports(source: str) -> str:
    found = [each for each in _statements(source) if isinstance(each, ast.Import | ast.ImportFrom)]
    return "\n".join(map(ast.unparse, found))


def names_set(source: str) -> set[str]:
    """The names that a cell defines or alters, apart from those it imports."""
    statements = _statements(source)
    # A last expression is there to be shown, and alters nothing.
    if statements and isinstance(statements[-1], ast.Expr):
        statements.pop()
    return set().union(*(_assigned(each) | _altered(each) for each in statements))


def names_used(source: str) -> set[str]:
    """The names that a cell may need from earlier cells."""
    used: set[str] = set()
    defined: set[str] = set()
    for statement in _statements(source):
        defined |= _targets(statement)
        used |= (_globals_read(_symbols(statement)) | _altered(statement)) - defined
        defined |= _assigned(statement)
    return used


def functions(source: str) -> dict[str, set[str]]:
    """Each function that a cell defines, with the names that it looks up whenever it is called."""
    found = [each for each in _statements(source) if isinstance(each, ast.FunctionDef)]
    return {function.name: _globals_read(_symbols(function)) for function in found}


def _statements(source: str) -> list[ast.stmt]:
    try:
        return ast.parse(source).body
    except SyntaxError:  # IPython's own syntax, such as %timeit.
        return []


def _symbols(statement: ast.stmt) -> symtable.SymbolTable:
    return symtable.symtable(ast.unparse(statement), "cell", "exec")


def _assigned(statement: ast.stmt) -> set[str]:
    return {symbol.get_name() for symbol in _symbols(statement).get_symbols() if symbol.is_assigned()}


def _globals_read(table: symtable.SymbolTable) -> set[str]:
    symbols = [symbol for symbol in table.get_symbols() if symbol.is_referenced() and symbol.is_global()]
    return {symbol.get_name() for symbol in symbols}.union(*map(_globals_read, table.get_children()))


def _targets(statement: ast.stmt) -> set[str]:
    """The names in `for these in …` and `with … as these`."""
    targets = [statement.target] if isinstance(statement, ast.For) else []
    targets += [item.optional_vars for item in getattr(statement, "items", ()) if item.optional_vars]
    return {node.id for target in targets for node in ast.walk(target) if isinstance(node, ast.Name)}


def _altered(node: ast.AST) -> set[str]:
    """The x of `x += 1`, `x[key] = 1` and `x.append(1)`, outside any function."""
    match node:
        case ast.FunctionDef() | ast.Lambda():
            return set()
        case (
            ast.AugAssign(target=ast.Name(name))
            | ast.Subscript(ast.Name(name), ctx=ast.Store())
            | ast.Attribute(ast.Name(name), ctx=ast.Store())
            | ast.Expr(ast.Call(ast.Attribute(ast.Name(name))))
        ):
            return {name}
    return set().union(*map(_altered, ast.iter_child_nodes(node)))

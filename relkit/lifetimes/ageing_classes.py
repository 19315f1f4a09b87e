"""The ageing classes, and how one implies the next."""

# In each chain, a class implies those after it. Only the exponential life is in both chains.
WEARING = ("IFR", "IFRA", "NBU", "NBUE")
IMPROVING = ("DFR", "DFRA", "NWU", "NWUE")
CLASSES = WEARING + IMPROVING

# The classes that theory settles for a life, each with whether it holds.
Known = dict[str, bool]


def strictly(name: str) -> Known:
    """What follows for a life that is in this class and is not exponential."""
    chain, opposite = (WEARING, IMPROVING) if name in WEARING else (IMPROVING, WEARING)
    return dict.fromkeys(chain[chain.index(name) :], True) | dict.fromkeys(opposite, False)


def memoryless() -> Known:
    return dict.fromkeys(CLASSES, True)


def shared(parts: list[Known]) -> set[str]:
    """The classes that every part is known to be in."""
    return {name for name in CLASSES if all(part.get(name) for part in parts)}


def inherited(parts: list[Known], preserved: tuple[str, ...]) -> Known:
    """What follows for a whole that is not exponential, if it keeps these classes (strongest first)."""
    common = shared(parts)
    return next((strictly(name) for name in preserved if name in common), {})


def as_class(name: object) -> str:
    if not isinstance(name, str) or name not in CLASSES:
        raise ValueError(f"{name!r:.60} is not an ageing class. Give one of {', '.join(CLASSES)}.")
    return name

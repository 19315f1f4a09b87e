"""The beta-factor model for proof-tested channels."""

from collections.abc import Mapping

import numpy as np

from relkit.basics.component_values import SameKind
from relkit.basics.names import Name
from relkit.basics.quantities import Numbers, plain
from relkit.systems.structure import System
from relkit.upkeep.proof_tested import ProofTested


def with_shocks(
    system: System,
    channels: Mapping[Name, ProofTested],
    others: Mapping[Name, Numbers],
    t: SameKind,
    beta: float,
) -> SameKind:
    """Q(t) when shocks at rate βλ fail every channel, and each stays failed until its own next test.

    The latest shock has failed just those channels that were last tested before it. So the sum runs over
    the gaps between the channels' latest tests, in one of which that shock fell.
    """
    rate = shared_rate(channels)
    own = {name: channel._sawtooth(t, (1 - beta) * rate) for name, channel in channels.items()}
    ages = {name: np.maximum(channel._age(t), 0) for name, channel in channels.items()}

    total, younger = 0.0, 0.0
    for older in np.sort(np.broadcast_arrays(*ages.values()), axis=0):
        in_gap = -np.exp(-beta * rate * younger) * np.expm1(-beta * rate * (older - younger))
        struck = {name: np.where(ages[name] >= older, 1, own[name]) for name in channels}
        total = total + in_gap * system.unreliability({**others, **struck})
        younger = older
    total = total + np.exp(-beta * rate * younger) * system.unreliability({**others, **own})
    return plain(np.minimum(total, 1))


def shared_rate(channels: Mapping[Name, ProofTested]) -> SameKind:
    first = next(iter(channels.values()), None)
    if first is None or not all(
        np.allclose(channel.rate, first.rate, rtol=1e-13, atol=0)
        and np.allclose(channel.interval, first.interval, rtol=1e-13, atol=0)
        for channel in channels.values()
    ):
        raise ValueError(
            "beta needs rk.ProofTested channels that all have the same rate and interval. Otherwise write "
            "the common cause as a component of its own, with rate βλ, in series with the channels."
        )
    return first.rate

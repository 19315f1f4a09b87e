"""Acceleration factors, from the Arrhenius and inverse power laws."""

from math import exp, log, log10

from relkit.basics.display import tex
from relkit.practice import Problem, Quantity, Slip, define
from relkit.problems.ch16.arrhenius import CONSTANTS, LAW, UPSIDE_DOWN, factor, gap, gap_working, in_celsius


@define(
    "16.1",
    "What an oven is worth",
    vary={"energy": [0.5, 0.55, 0.65, 0.75], "use": [35, 45, 50], "test": [85, 100, 105], "years": [8, 12]},
    section=LAW,
)
def oven(energy: float = 0.6, use: int = 40, test: int = 90, years: int = 15) -> Problem:
    speed, hours = factor(energy, use, test), years * 8760
    return Problem(
        f"An electricity meter runs day and night at {use} °C. Its display fades by a reaction with an "
        f"activation energy of {energy} eV. Samples are tested at {test} °C. A year has 8760 h. {CONSTANTS}",
        Quantity(
            "Find the acceleration factor.",
            speed,
            hints=[
                "Put both temperatures in kelvin first.",
                r"$A = \exp[(E/k)(1/\theta_\text{use} - 1/\theta_\text{test})]$.",
            ],
            slips=[
                in_celsius(lambda wrong: exp(energy * wrong), use, test),
                Slip(1 / speed, UPSIDE_DOWN, "Heat speeds the reaction up, so the factor is above 1."),
                Slip(log(speed), "the exponential left out", r"That is $\ln A$."),
                Slip(2 ** ((test - use) / 10), "a rule of thumb", "Doubling every 10 °C ignores the energy."),
            ],
            solution=rf"The two values of $1/k\theta$ differ by ${gap_working(use, test)}$ per eV. So "
            rf"$A = \exp({energy} \times {tex(gap(use, test))}) = {tex(speed)}$. An hour in the oven fades "
            f"the display as much as about {speed:.0f} hours on the wall.",
        ),
        Quantity(
            f"How long must the test run to stand for {years} years in use?",
            hours / speed,
            unit="h",
            follows=lambda a: hours / a,
            section="Stress speeds up the clock",
            hints=["Each hour of the test is worth $A$ hours in use.", f"Divide {years} × 8760 h by $A$."],
            slips=[
                Slip(hours * speed, UPSIDE_DOWN, "The test is shorter than the life that it stands for."),
                Slip(years / speed, "years for hours", "That is in years. Multiply by 8760."),
            ],
            solution=rf"The service life is ${years} \times 8760 = {hours}$ h, and the oven's clock runs $A$ "
            f"times as fast. So the test needs ${hours}/{tex(speed)}$ h, or about {hours / speed / 168:.0f} "
            "weeks. It says nothing of failures that heat does not speed up.",
        ),
        Quantity(
            "The true activation energy turns out to be 0.1 eV lower. How many years in use did the test of "
            "(b) really stand for?",
            years * exp(-0.1 * gap(use, test)),
            unit="years",
            follows=lambda b: b * factor(energy - 0.1, use, test) / 8760,
            hints=["Find the new acceleration factor.", "Multiply the hours of (b) by it, and convert."],
            slips=[
                Slip(years * exp(0.1 * gap(use, test)), UPSIDE_DOWN, "A lower energy gains less from heat."),
                Slip(
                    years * (energy - 0.1) / energy,
                    "the factor taken as proportional to the energy",
                    "The energy is in the exponent. Work out $A$ afresh.",
                ),
            ],
            solution=rf"Now $A = \exp({tex(energy - 0.1)} \times {tex(gap(use, test))}) = "
            rf"{tex(factor(energy - 0.1, use, test))}$, so the test stood for ${tex(hours / speed)} \times "
            f"{tex(factor(energy - 0.1, use, test))}/8760$ years. To assume too high an energy is to err on "
            "the unsafe side.",
        ),
    )


@define(
    "16.2",
    "Two ovens and a line",
    vary={"long": [4200, 4800, 5400], "short": [700, 800, 1100], "use": [80, 85, 95], "hot": [165, 175]},
    section=LAW,
)
def two_ovens(long: int = 5000, short: int = 900, use: int = 90, cool: int = 140, hot: int = 170) -> Problem:
    energy, sigma = log(long / short) / gap(cool, hot), 0.4
    speed = factor(energy, use, cool)
    median, share = long * speed, exp(-1.2815516 * sigma)
    return Problem(
        f"A motor's insulation has a median life of {long} h at {cool} °C, and of {short} h at {hot} °C. At "
        rf"both, lives are lognormal with $\sigma = {sigma}$. Assume the Arrhenius law. {CONSTANTS}",
        Quantity(
            "Find the activation energy.",
            energy,
            unit="eV",
            tolerance=0.002,
            hints=[
                r"The logarithm of life is a straight line against $1/k\theta$. Its slope is $E$.",
                rf"Divide $\ln({long}/{short})$ by the difference in $1/k\theta$.",
            ],
            slips=[
                in_celsius(lambda wrong: log(long / short) / wrong, cool, hot),
                Slip(
                    log10(long / short) / gap(cool, hot), "logarithms to base 10", "Use natural logarithms."
                ),
                Slip(long / short / gap(cool, hot), "the logarithm left out", "Take ln of the lives' ratio."),
            ],
            solution=rf"The values of $1/k\theta$ differ by ${gap_working(cool, hot)}$, and the logarithms "
            rf"of the lives by $\ln({long}/{short}) = {tex(log(long / short))}$. The energy is the slope, "
            f"${tex(log(long / short))}/{tex(gap(cool, hot))}$.",
        ),
        Quantity(
            f"Predict the median life at {use} °C.",
            median,
            unit="h",
            tolerance=0.015,
            follows=lambda a: long * factor(a, use, cool),
            hints=[f"Find the factor between {use} °C and one of the ovens.", "Multiply that oven's median."],
            slips=[
                Slip(long / speed, UPSIDE_DOWN, "A cooler motor lasts longer."),
                Slip(short * speed, "the ovens mixed up", "Use the factor and the life of the same oven."),
                Slip(long * factor(energy, use, hot), "the ovens mixed up", "Use one oven throughout."),
                Slip(
                    long * (long / short) ** ((cool - use) / (hot - cool)),
                    "a line against the temperature",
                    r"The logarithm of life is straight against $1/\theta$, not against $\theta$.",
                ),
            ],
            solution=rf"From {use} to {cool} °C the difference is ${gap_working(use, cool)}$, so $A = "
            rf"\exp({tex(energy)} \times {tex(gap(use, cool))}) = {tex(speed)}$. The median is ${long} "
            rf"\times {tex(speed)}$ h. Two points always lie on a line, so nothing here checks the law.",
        ),
        Quantity(
            rf"Predict the B10 life at {use} °C. You may use $\Phi(-1.2816) = 0.1$.",
            median * share,
            unit="h",
            tolerance=0.015,
            follows=lambda b: b * share,
            section="Stress speeds up the clock",
            hints=[r"Does heat change $\sigma$?", r"Solve $\ln(t/\text{median})/\sigma = -1.2816$."],
            slips=[
                Slip(median / share, "the wrong tail", "That is the age by which 90% have failed."),
                Slip(long * share, "the life in the oven", f"That is the B10 life at {cool} °C."),
                Slip(median * (1 + log(share)), "normal for lognormal", r"It is $\ln T$ that is normal."),
            ],
            solution=rf"Acceleration leaves $\sigma$ alone, so at every temperature the B10 life is "
            rf"$e^{{-1.2816 \times {sigma}}} = {tex(share)}$ of the median. Here that is ${tex(share)} "
            rf"\times {tex(median)}$ h.",
        ),
    )


@define(
    "16.3",
    "How many volts?",
    vary={"long": [1500, 1800, 2400], "short": [90, 120, 200], "use": [200, 220, 250], "high": [560, 640]},
    section="The inverse power law",
    level="further",
)
def volts(long: int = 2000, short: int = 150, use: int = 230, low: int = 400, high: int = 600) -> Problem:
    power, target = log(long / short) / log(high / low), 200_000
    speed = (low / use) ** power
    return Problem(
        f"A film capacitor's B10 life is {long} h at {low} V, and {short} h at {high} V. Assume the inverse "
        "power law.",
        Quantity(
            "Find the exponent $n$.",
            power,
            tolerance=0.002,
            hints=["Life goes as $1/s^n$.", f"Solve ${long}/{short} = ({high}/{low})^n$ with logarithms."],
            slips=[
                Slip(-power, "the wrong sign", "That is the slope. Life goes as $1/s^n$, with $n$ above 0."),
                Slip(1 / power, "a ratio upside down", "The logarithm of the lives' ratio goes on top."),
                Slip(long / short / (high / low), "the logarithms left out", "Take ln of both ratios."),
            ],
            solution=rf"The lives' ratio is the voltages' ratio to the power $n$, so $n = \ln({long}/{short})"
            rf"/\ln({high}/{low}) = {tex(log(long / short))}/{tex(log(high / low))}$. Each 1% more voltage "
            f"takes about {power:.0f}% off the life.",
        ),
        Quantity(
            f"Predict the B10 life at {use} V.",
            long * speed,
            unit="h",
            follows=lambda a: long * (low / use) ** a,
            hints=[f"Find the acceleration factor of {low} V.", f"Multiply {long} h by $({low}/{use})^n$."],
            slips=[
                Slip(long / speed, UPSIDE_DOWN, "A lower voltage gives a longer life."),
                Slip(long * low / use, "the exponent left out", "Raise the voltages' ratio to $n$."),
                Slip(short * speed, "the levels mixed up", "Use the factor and the life of one voltage."),
                Slip(long * (high / use) ** power, "the levels mixed up", "Use one voltage throughout."),
            ],
            solution=rf"The test at {low} V has $A = ({low}/{use})^{{{tex(power)}}} = {tex(speed)}$. Every "
            rf"quantile is stretched by $A$, so the B10 life is ${long} \times {tex(speed)}$ h.",
        ),
        Quantity(
            f"What is the highest voltage, in volts, that gives a B10 life of {target:,} h?",
            low * (long / target) ** (1 / power),
            unit="V",
            tolerance=0.005,
            follows=lambda a: low * (long / target) ** (1 / a),
            hints=["What acceleration factor is needed?", f"Solve $({low}/s)^n = {target}/{long}$."],
            slips=[
                Slip(low * (target / long) ** (1 / power), UPSIDE_DOWN, "A longer life needs fewer volts."),
                Slip(low * long / target, "the exponent left out", "Take the $n$-th root of the ratio."),
            ],
            solution=rf"Life must be ${tex(target / long)}$ times that at {low} V, so $s = {low}/"
            rf"{tex(target / long)}^{{1/{tex(power)}}}$. With so steep a law, a modest cut in the voltage "
            "buys a great deal of life. Designers call this derating.",
        ),
    )

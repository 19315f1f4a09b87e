"""A whole number too large for a float gets a clear refusal wherever a number belongs."""

import re
from fractions import Fraction

import pytest

import relkit as rk

LIVES = [12, 31, 45, 70, 88, 130]
MADE = {
    "pair": "rk.parallel(1, 2)",
    "die": "rk.SampleSpace(range(1, 7))",
    "event": "rk.basic_event('a', 0.1)",
    "tree": "rk.or_gate('top', event, rk.basic_event('b', 0.1))",
    "fmea": "rk.FMEA([rk.FailureMode('a', 'b', severity=2, mttf=10)])",
    "life": "rk.Weibull(shape=2, scale=10)",
    "part": "rk.Repairable(mttf=10, mttr=1)",
    "tested": "rk.ProofTested(rate=0.01, interval=1)",
    "chain": "rk.repair_chain(2, part, crews=1)",
    "table": "rk.outage_table([(50, 0.1)])",
    "curve": "rk.LoadDurationCurve([60, 20])",
    "fit": "rk.fit_weibull(LIVES)",
    "other_fit": "rk.fit_lifetime(LIVES, rk.Exponential)",
    "model": "rk.fit_accelerated({85: LIVES, 125: [1, 2, 4]}, rk.Exponential)",
    "growth": "rk.fit_growth(LIVES)",
    "estimate": "rk.kaplan_meier(LIVES)",
    "trial": "rk.life_test(failures=2, total_time=9, stopped_by='count', replacement=True)",
}
# Each number in «» is made vast in turn.
REFUSED = """
rk.k_out_of_n(«1», 1, 2); pair.reliability(«1»); pair.reliability([«1»]); pair.unreliability({1: «0», 2: 0})
pair.works([«1»]); rk.importance(pair, «1»); rk.importance(pair, q=«0»); rk.bounds(pair, «1», depth=«2»)
rk.correlated(pair, «1», «0»); rk.correlated(pair, 1, [«0»]); rk.beta_factor(pair, q=«0», beta=«0»)
rk.correlated(pair, 0.5, 0).correlation(«1», 2); rk.joint_states(pair, {(«1»,): «1»})
rk.open_and_short(pair, q_open=«0», q_short=«0»); rk.simulate(pair, «1», trials=«9», confidence=«0.9»)
rk.allocate_spares(pair, «0.9», budget=«2», cost=«1»); rk.explain(pair, «1», pivot=«1»)
rk.diagram(pair, shading={«1»: «1»}, failed=[«1»]); die.draw(«1»); die ** «2»; die.event([«1»])
rk.SampleSpace(«[1]»); rk.SampleSpace({1: 0.5, 2: «0.5»}); rk.bayes({1: 1}, {1: «1»})
rk.basic_event('a', «0»); rk.voting_gate('g', «1», event); rk.fault_tree(pair, «0»)
tree.probability({'a': «0»}); tree.rare_event_approximation({'a': «0»}); tree.ranked_cuts(most=«1»)
rk.plots.fault_tree(tree, {'a': «0»}); fmea.revised({«1»: {'mttf': «5»}})
rk.FailureMode('a', 'b', severity=«1», mttf=«10», rate_class=«4», detection=«1»)
rk.Exponential(rate=«1»); rk.Exponential(mean=«1»); rk.Weibull(shape=«1», scale=«1»)
rk.Weibull(shape=1, mean=«1»); rk.Normal(mean=«1», sd=«1»); rk.Lognormal(sigma=«1», median=«1»)
rk.Gamma(shape=«1», rate=«1»); life.reliability(«1», «1»); life.unreliability(«1», «1»); life.density(«1»)
life.hazard([«1»]); life.cumulative_hazard(«1»); life.quantile(«0»); life.restricted_mean(«1»)
life.mean_residual_life(«1»); life.sample(«1»); rk.as_lifetime(«life»); rk.mixture((«1», «life»))
rk.cold_standby(life, switch=«1»); rk.system_lifetime(pair, rk.Exponential(rate=1)).formula(«1»)
rk.bounds_from_mean(«1», mean=«1», ageing='IFR'); rk.associated_bounds(pair, life).reliability(«1»)
rk.age_replacement(life, planned_cost=«1», failure_cost=«1»).cost_rate(«1»)
rk.spares_reliability(«1», rate=«1», time=«1»); rk.spares_needed(rate=«1», time=«1», probability=«0.9»)
rk.Repairable(mttf=«1», mttr=«1»); part.availability(«1»); part.interval_availability(«1»)
rk.ProofTested(rate=«0.1», interval=«1», offset=«0», downtime=«0»); tested.unavailability(«1»)
tested.longest_interval(«0.1»); rk.availability(pair, «part», «1»); rk.annual_downtime(pair, «part»)
rk.unavailability(pair, «tested», «1», beta=«0»); rk.interval_availability(pair, «part», «1»)
rk.failure_frequency(pair, «part»); rk.average_unavailability(pair, «tested», beta=«0»)
rk.longest_interval(pair, tested, «0.1», beta=«0»); rk.simulate_history(pair, «part», until=«9»).at(«1»)
rk.iec_unavailability('1oo2', rate=«0», interval=«1», coverage=«0», mttr=«0», mrt=«0», beta=«0»)
rk.iec_unavailability('1oo2', rate=0, interval=1, beta_detected=«0»); rk.sil_band(«0»)
rk.MarkovChain({(1, 2): «1»}); chain.probabilities(«1», start=«None»); chain.mean_time_to(«'0 up'»)
rk.repair_chain(«1», «part», crews=«1»); rk.outage_table([(«1», «0»)]); rk.outage_table([«(1, 0)»])
table.lolp(«1»); table.curtailment(«1»); table.lole([«1»]); table.eens([«1»]); curve.share_above(«1»)
curve.mean_excess(«1»); rk.LoadDurationCurve([«2», 1], [0, «1»], hours=«1»)
rk.LifeData([«1»], [«2»], [(«0», «1»)]); rk.fit_weibull([«1», 2]); rk.log_likelihood(life, [«1»])
fit.shape_interval(«0.9»); fit.scale_interval(«0.9»); fit.quantile_interval(«0.1», «0.9»)
fit.reliability_interval(«1», «0.9»); other_fit.quantile_interval(«0.1», «0.9»); model.at(«25»)
other_fit.reliability_interval(«1», «0.9»); model.slope_interval(«0.9»); rk.compare_models([«1», 2])
model.quantile_interval(«0.1», «0.9», at=«25»); rk.fit_accelerated({«85»: LIVES, 9: LIVES}, rk.Weibull)
rk.fit_growth([«1», 2], end=«3»); rk.trend_test([«1», 2], end=«3»); growth.shape_interval(«0.9»)
growth.rate(«1»); growth.expected_failures(«1»); estimate.reliability(«1»); estimate.quantile(«0.5»)
estimate.standard_error(«1»); estimate.reliability_interval(«1», «0.9»); rk.plotting_positions([«1»])
rk.life_test(failures=«1», total_time=«1», stopped_by='time', replacement=«True»); trial.reliability(«1»)
trial.rate_interval(«0.9»); trial.mean_interval(«0.9»); trial.reliability_interval(«1», «0.9»)
rk.ttt([«1»]); rk.ttt_band(«2», «0.9»); rk.ttt_transform(life, «1»); rk.atkinson_test(LIVES, trials=«9»)
rk.barlow_proschan_test([«1», 2]); rk.demonstration_time(mttf=«1», confidence=«0.9», failures=«0»)
rk.demonstration_units(reliability=«0.9», confidence=«0.9», failures=«0»); rk.plots.lifetime(life, until=«1»)
plot().line([«1»], [«1»], width=«1»); plot().hline(«1»); plot().vline(«1»); plot().shape([(«1», 1)])
plot().steps([«1»], [«1»]); plot().points(«1», «1», size=«1»); plot().band([«1»], «0», «1»)
plot().bars(«1», «1», width=«1», base=«0»); plot().text(«1», «1», 'a', size=«9»); plot().panels(«1», 1)
plot().box(«1», «1», «1», «1»); plot().circle(«1», «1», «1»); plot().arrow([(0, 0), («50», 1)], width=«1»)
plot().axes(x=(0, «1»), y=(«0», 1), xticks={«1»: 'a'}); plot().drawing(«1», «1»); plot('', («9», 9))
rk.plots.colours.tint('#000000', «0.5»); rk.plots.ttt([«1»]); rk.plots.kaplan_meier([«1»])
rk.plots.weibull_paper([«1», 2]); rk.read_fault_tree('tree.xml', mission_time=«1»)
rk.read_lifetimes('1\\n2\\n', time=«1»)
rk.widgets.slider(«1», «0», «2», step=«1»); rk.widgets.probability(«1»); rk.widgets.rate(«1»)
rk.widgets.time(«1», «2»); rk.widgets.bounds_curves(pair, p=«1»); rk.widgets.importance_map(pair, «1»)
rk.widgets.reliability_curve(pair, p=«1»); rk.widgets.simulation_run(pair, «1», target=«1»)
rk.widgets.bounds_under_dependence(pair, p=«1»); rk.widgets.fit_by_eye([«1», 2])
rk.widgets.capacity_risk([(«1», «0»)], curve); rk.widgets.Explorer(lambda _: None, size=(«9», 9))
rk.widgets.Explorer(lambda _: None, readout_lines=«1»); rk.practice.Quantity('?', «1», tolerance=«0.01»)
rk.practice.Probability('?', «1»); rk.practice.Quantity('?', 1, slips=[rk.practice.Slip(«2», 'a', 'b')])
rk.practice.Draw('a').whole(0, «1»)
"""


@pytest.fixture(scope="module")
def names():
    made = {"rk": rk, "LIVES": LIVES, "plot": rk.plots.Plot}
    for name, call in MADE.items():
        made[name] = eval(call, made)
    return made


@pytest.mark.parametrize("vast", ["(10**400)", "(-(10**400))", "(10**5000)"])
def test_a_vast_number_is_refused_in_plain_words(names, vast):
    unclear = []
    for call in re.split("; |\n", REFUSED.strip()):
        for place in re.finditer("«.*?»", call):
            tried = re.sub("[«»]", "", call[: place.start()] + vast + call[place.end() :])
            try:
                eval(tried, names)
                unclear.append(f"{tried} is accepted")
            except Exception as error:
                # Python's own refusal to print an integer is a ValueError too.
                if not isinstance(error, ValueError) or re.search("0{20}|int_max_str", str(error)):
                    unclear.append(f"{tried}: {error!r:.70}")
    assert not unclear, "\n".join(unclear)


def test_where_a_vast_number_makes_sense_the_result_is_right():
    vast = 10**400
    assert rk.series(vast, 1).reliability({vast: 0.5, 1: 0.5}) == 0.25
    assert rk.parallel(1, 2).reliability(Fraction(1, vast)) == 1 - (1 - Fraction(1, vast)) ** 2
    assert rk.SampleSpace({"a": vast, "b": 3 * vast})["a"] == Fraction(1, 4)
    assert rk.SampleSpace([1, 3]).expectation(lambda score: score * vast) == 2 * vast
    assert rk.bayes({"a": vast, "b": vast}, {"a": 1, "b": 0.5})["a"] == Fraction(2, 3)
    assert rk.simulate(rk.series(1), 0.5, seed=vast).estimate == pytest.approx(0.5, abs=0.01)


@pytest.mark.parametrize("vast", [10**400, -(10**400), 10**5000], ids=["large", "negative", "unprintable"])
def test_a_vast_answer_to_any_kind_of_part_gets_a_verdict(vast):
    one_of_each = {type(part): (ex, letter) for ex in rk.exercises() for letter, part in ex.parts.items()}
    for exercise, letter in one_of_each.values():
        assert exercise.check(**{letter: vast})[letter].status in ("unreadable", "wrong")


@pytest.mark.parametrize("call", [rk.exercises, rk.practise])
def test_there_is_no_vast_chapter(call):
    with pytest.raises(ValueError, match="no exercises for chapter"):
        call(10**400)

"""Checks an answer of Exploration Contracts, with none of the solver's code.

Usage: python3 check.py INSTANCE.json ANSWER.json [--gap 1%]

It checks what the answer's contract earns, and how much more any other could earn. All is in exact fractions,
but for the level-path bound and the slices of a distribution. The exit status is 0 if all agrees, 1 if something
differs, and 2 if something cannot be checked. The page /how-to/check-an-answer/ says what is left out.
Needs Python 3.9. MIT licence.

The letters are the paper's. A box has a cost c. A prize has a probability p, a value a to the agent,
a value b to the principal, and a payment t. Its worth is a + b.
"""

import argparse
import json
import sys
from bisect import bisect_left, bisect_right
from collections import Counter, namedtuple
from decimal import ROUND_CEILING, Context
from fractions import Fraction
from functools import cache, reduce
from itertools import accumulate, groupby
from math import comb, exp, inf, log, log1p, prod, sqrt
from statistics import NormalDist
from unicodedata import normalize

MOST_BOXES = 10_000
MOST_POINTS = 1000
MOST_PRIZES_FOR_THE_TABLE = 16
# The parts of an answer that are not checked, and on which the checked figures do not depend.
LEFT_OUT = "expectedPayment expectedCost policy description curve risk sensitivity uncertainty seed unit step"

Box = namedtuple("Box", "c prizes")
Prize = namedtuple("Prize", "p a b base name refused")
# What a designed contract is held to. The minimum and the maximum may be None.
Deal = namedtuple("Deal", "retainer minimum maximum")


class CannotCheck(Exception):
    pass


# 1. Reading. A key that is not named here is refused, since it might change the answer.


def expect_keys(data, where, required, optional=""):
    if not isinstance(data, dict):
        raise CannotCheck(f"{where} must be a JSON object")
    for key in required.split():
        if key not in data:
            raise CannotCheck(f'{where} has no "{key}"')
    for key in data:
        if key not in required.split() + optional.split():
            raise CannotCheck(f"{where} has {json.dumps(key)}, which this script does not understand")


def amount(given, where):
    """Reads 0.1, "1/3" or "25%"."""
    text = str(given).strip()
    try:
        value = Fraction(text.removesuffix("%")) / (100 if text.endswith("%") else 1)
        if value >= 0:
            return value
    except (ValueError, ZeroDivisionError):
        pass
    raise CannotCheck(f"{where} has {json.dumps(text)} in place of a number from 0 up")


def whole(given, where):
    value = amount(given, where)
    if value < 1 or value.denominator > 1:
        raise CannotCheck(f"{where} must be a whole number from 1 up")
    return int(value)


def term(part, key, usual=0):
    return amount(part[key], f'"{key}"') if key in part else usual


def read_prize(prize, where):
    expect_keys(prize, where, "probability principalValue", "agentValue feeBase name")
    p, a, b = (amount(prize.get(key, 0), where) for key in ("probability", "agentValue", "principalValue"))
    return Prize(p, a, b, amount(prize.get("feeBase", b), where), normalize("NFC", prize.get("name", "")), False)


def slice_mean(family, first, second, low, high):
    """The mean of a value between two of its quantiles, where a value below 0 counts as 0."""
    if family == "uniform":
        start, end = (first + u * (second - first) for u in (low, high))
        return (start + end) / 2 if start >= 0 else end**2 / (2 * (end - start)) if end > 0 else 0
    if second == 0:
        return max(0, first)
    normal = NormalDist()
    start, end = (-inf if u == 0 else inf if u == 1 else normal.inv_cdf(u) for u in (low, high))
    if family == "lognormal":
        shift = sqrt(log1p((second / first) ** 2))
        return first * (normal.cdf(end - shift) - normal.cdf(start - shift)) / (high - low)
    start, end = (max(z, -first / second) for z in (start, end))
    return (first * (normal.cdf(end) - normal.cdf(start)) + second * (normal.pdf(start) - normal.pdf(end))) / (
        high - low
    )


def slices(value, points, where):
    """The equally likely values that stand for a distribution, to six digits."""
    if not isinstance(value, dict):
        return [value]
    expect_keys(value, f"a distribution of {where}", "", "uniform normal lognormal")
    [(family, parameters)] = value.items()
    if points > MOST_POINTS:
        raise CannotCheck(f"the instance is too large, with more than {MOST_POINTS} points")
    first, second = (float(Fraction(x)) for x in parameters)
    means = [slice_mean(family, first, second, k / points, (k + 1) / points) for k in range(points)]
    error = 1e-13 * points * (abs(first) + abs(second))
    if any(x != 0 and float(f"{x - error:.6g}") != float(f"{x + error:.6g}") for x in means):
        raise CannotCheck(f"how a slice of {where} was rounded. Give the instance as `read` shows it")
    return [f"{x:.6g}" for x in means]


def prizes_of(box, where):
    either = "count name uncertainty trials"
    if "principalValue" not in box:
        expect_keys(box, where, "cost prizes", either)
        return box["prizes"]
    expect_keys(box, where, "cost principalValue", f"agentValue points {either}")
    points = whole(box.get("points", 20), f"the points of {where}")
    hers, agents = (slices(box.get(key, 0), points, where) for key in ("principalValue", "agentValue"))
    p = Fraction(1, len(hers) * len(agents))
    return [{"probability": p, "principalValue": b, "agentValue": a} for b in hers for a in agents]


def read_boxes(instance):
    """Each copy is a box of its own."""
    boxes = []
    for i, box in enumerate(instance["boxes"], 1):
        where = f"box {i}"
        prizes = tuple(read_prize(x, f"prize {j} of {where}") for j, x in enumerate(prizes_of(box, where), 1))
        if sum(x.p for x in prizes) != 1:
            raise CannotCheck(f"the probabilities of {where} do not sum to exactly 1")
        count = whole(box.get("count", 1), f"the count of {where}")
        if len(boxes) + count > MOST_BOXES:
            raise CannotCheck(f"the instance is too large, with more than {MOST_BOXES} boxes")
        boxes += [Box(amount(box["cost"], where), prizes)] * count
    return boxes


def refusing(boxes, least, baseline):
    """A prize below `least`, or not above any baseline, is worth nothing. The baseline is taken off the others."""

    def net(x):
        if x.b < least or (baseline is not None and x.b <= baseline):
            return Prize(x.p, 0, 0, 0, "", True)
        return x._replace(b=x.b - (baseline or 0))

    return [copy for box, n in runs(boxes) for copy in [Box(box.c, tuple(map(net, box.prizes)))] * n]


def runs(entries):
    """Each entry with the number of times that it stands in a row."""
    return [(entry, len(list(copies))) for entry, copies in groupby(entries)]


def fee_for(contract, x):
    """What a contract other than a table pays for the prize x."""
    if contract["type"] == "linear":
        expect_keys(contract, "the contract", "type share", "maximum retainer")
        fee = term(contract, "share") * x.b
    elif contract["type"] == "flat":
        expect_keys(contract, "the contract", "type fee", "minimumValue retainer")
        fee = term(contract, "fee") if x.b > 0 and x.b >= term(contract, "minimumValue") else 0
    elif contract["type"] == "outcome":
        expect_keys(contract, "the contract", "type payments", "retainer")
        fee = 0
        for entry in contract["payments"]:
            expect_keys(entry, "a payment of the contract", "prize", "payment share")
            if normalize("NFC", entry["prize"]) == x.name:
                fee += term(entry, "payment") + term(entry, "share") * x.base
    elif contract["type"] == "tiered":
        expect_keys(contract, "the contract", "type tiers", "minimum maximum retainer")
        fee, rest = 0, x.base
        for tier in reversed(contract["tiers"]):
            expect_keys(tier, "a tier of the contract", "above share")
            part = max(0, rest - term(tier, "above"))
            fee, rest = fee + term(tier, "share") * part, rest - part
        fee = max(fee, term(contract, "minimum")) if fee > 0 else 0
    else:
        raise CannotCheck(f"this script does not understand a contract of type {json.dumps(contract['type'])}")
    return min(fee, term(contract, "maximum", fee))


def payments_of(contract, boxes):
    """A row for each box, with a payment for each prize."""
    if contract["type"] == "general":
        expect_keys(contract, "the contract", "type payments", "counts retainer")
        rows = [[amount(t, "the contract") for t in row] for row in contract["payments"]]
        if "counts" in contract:
            rows = [row for k, row in enumerate(rows) for _ in range(contract["counts"][k])]
        if [len(row) for row in rows] != [len(box.prizes) for box in boxes]:
            raise CannotCheck("the contract does not have one payment for each prize of this instance")
    else:
        rows = [row for box, n in runs(boxes) for row in [[fee_for(contract, x) for x in box.prizes]] * n]
    return [[0 if x.refused else t for x, t in zip(box.prizes, row)] for box, row in zip(boxes, rows)]


# 2. What a contract earns. A gain is a pair: the agent's, then the principal's. Python compares pairs by their first
# part and then by their second, so the agent who takes the highest pair breaks its ties for the principal.
# Cut each gain off at its box's fair cap. The best search then earns the highest of those gains, or with several
# picks the highest few (Weitzman, 1979; Singla, arXiv 1711.00405).


def fair_cap(c, chances):
    """Of a box that holds each gain with its chance: the most that some of its best gains average, net of the cost."""
    mass, agent, principal, cap = 0, -c, 0, None
    for gain, p in sorted((chance for chance in chances if chance[1] > 0), reverse=True):
        if mass > 0 and gain < cap:
            break
        mass, agent, principal = mass + p, agent + p * gain[0], principal + p * gain[1]
        cap = (agent / mass, principal / mass)
    return cap


# A count is a list of the chances that 0, 1, 2 and so on boxes show something higher, cut off at the number of picks.


def count_of(q, copies, picks):
    """The count among copies of a box, of which each shows something higher with chance q."""
    return [comb(copies, n) * q**n * (1 - q) ** (copies - n) if n <= copies else 0 for n in range(picks)]


def together(count, other):
    return [sum(count[k] * other[n - k] for k in range(n + 1)) for n in range(len(count))]


def without(count, part):
    """Undoes `together`."""
    rest = []
    for n, chance in enumerate(count):
        rest.append((chance - sum(rest[k] * part[n - k] for k in range(n))) / part[0])
    return rest


def search(boxes, picks):
    """The expected gain of the best search. A box is its cost, its gains with their chances, and its copies."""
    items = []
    for i, (c, chances, _) in enumerate(boxes):
        cap = fair_cap(c, chances)
        items.append((cap, i, sum(p for gain, p in chances if gain >= cap)))
        items += [(gain, i, p) for gain, p in chances if gain < cap and p > 0]
    passed = [Fraction(0)] * len(boxes)
    count, vacant, agent, principal = count_of(Fraction(0), 0, picks), picks, 0, 0
    # Going down the gains, each is selected as often as the expected number of vacant picks falls at it.
    for gain, i, p in sorted(items, key=lambda item: item[0], reverse=True):
        if gain <= (0, 0) or vacant == 0:
            break
        before, after = (count_of(q, boxes[i][2], picks) for q in (passed[i], passed[i] + p))
        count = together(without(count, before), after)
        selected = vacant - sum((picks - n) * chance for n, chance in enumerate(count))
        passed[i], vacant = passed[i] + p, vacant - selected
        agent, principal = agent + selected * gain[0], principal + selected * gain[1]
    return agent, principal


def utilities(boxes, picks, contract, favour=1):
    """With a favour of -1, the agent breaks its ties against the principal."""
    paid = [
        (box.c, [((x.a + t, favour * (x.b - t)), x.p) for x, t in zip(box.prizes, row)], copies)
        for (box, row), copies in runs(zip(boxes, payments_of(contract, boxes)))
    ]
    agent, principal = search(paid, picks)
    return agent + term(contract, "retainer"), favour * principal - term(contract, "retainer")


# 3. The best linear contract. The agent's utility is convex in the share, and its slope is the expected b.

Tangent = namedtuple("Tangent", "share agent slope")


def tangent(boxes, picks, share):
    paid = [(box.c, [((x.a + share * x.b, x.b), x.p) for x in box.prizes], copies) for box, copies in runs(boxes)]
    return Tangent(share, *search(paid, picks))


def best_share(boxes, picks, minimum=0):
    """What the best share that gives the agent its minimum earns the principal, and the smallest such share."""
    low, high = (tangent(boxes, picks, Fraction(share)) for share in (0, 1))
    if high.agent < minimum:
        raise CannotCheck("the best share, since none gives the agent its minimum")
    if low.agent < minimum:
        low = high
        while low.agent > minimum:  # Newton's method, which ends because the pieces are straight.
            low = tangent(boxes, picks, low.share - (low.agent - minimum) / low.slope)
    best, intervals = ((1 - low.share) * low.slope, -low.share), [(low, high)]

    def most_in(interval):
        """The surplus rises with the share, and so does the agent's part of it."""
        left, right = interval
        return right.agent + (1 - right.share) * right.slope - left.agent

    while intervals and most_in(intervals[-1]) >= best[0]:
        left, right = intervals.pop()
        if left.slope == right.slope:
            continue
        # Where the two tangents cross is either the only bend between them, or has a new tangent.
        rise = left.agent + left.slope * (right.share - left.share) - right.agent
        middle = tangent(boxes, picks, right.share + rise / (right.slope - left.slope))
        best = max(best, ((1 - middle.share) * middle.slope, -middle.share))
        if middle.slope < right.slope:
            intervals = sorted([*intervals, (left, middle), (middle, right)], key=most_in)
    return best[0], -best[1]


# 4. The best of all contracts. A contract ranks items: single prizes, and for each box one "cap item" that holds its
# other prizes. A ranking earns most with each item on the highest floor at or below it: see /model/any-instance/.


def useful(boxes):
    """The copies of each box, without those that cost more than they hold on average, which are best left closed."""
    kept = (box for box in boxes if sum(x.p * (x.a + x.b) for x in box.prizes) >= box.c)
    return Counter(Box(box.c, tuple(x for x in box.prizes if x.p > 0)) for box in kept)


def basic_cap(box):
    """The floor of a box's cap item. That of a prize is its a."""
    return max(0, fair_cap(box.c, [((x.a, 0), x.p) for x in box.prizes])[0])


def best_ranking(copies, picks):
    """The most that any ranking earns, or None if there are too many. Each is built from the bottom, unpruned."""
    kinds = list(copies)
    sets = prod(comb(2 ** len(box.prizes) + n - 1, n) for box, n in copies.items())
    if sets > 2**MOST_PRIZES_FOR_THE_TABLE or sum(copies.values()) > MOST_PRIZES_FOR_THE_TABLE:
        return None

    @cache
    def next_items(kind, unranked):
        """The chance of an unranked prize, and each possible next item: floor, chance, worth and what is left."""
        box = kinds[kind]
        left = [box.prizes[j] for j in unranked]
        cap_item = (basic_cap(box), sum(x.p for x in left), sum(x.p * (x.a + x.b) for x in left) - box.c, ())
        singles = [(x.a, x.p, x.p * (x.a + x.b), unranked[:k] + unranked[k + 1 :]) for k, x in enumerate(left)]
        return cap_item[1], [cap_item] * (len(left) > 0) + singles * (len(left) > 1)

    @cache
    def wins(others):
        """The chance that fewer than `picks` of the other boxes show something unranked, which will stand higher."""
        counts = (count_of(next_items(*box)[0], 1, picks) for box in others)
        return sum(reduce(together, counts, count_of(0, 0, picks)))

    @cache
    def best(state, level):
        """The most that the unranked prizes earn, if none may stand below this level."""
        options = []
        for i, (kind, unranked) in enumerate(state):
            others = state[:i] + state[i + 1 :]
            for floor, chance, worth, rest in next_items(kind, unranked)[1]:
                own = max(level, floor)
                # Sorting lets the copies of a box share their entries of the table.
                options.append(
                    wins(others) * (worth - chance * own) + best(tuple(sorted((*others, (kind, rest)))), own)
                )
        return max(options, default=0)

    return best(tuple((k, tuple(range(len(box.prizes)))) for k, box in enumerate(kinds) for _ in range(copies[box])), 0)


# 5. The level-path bound for one pick, which /model/bounds/ proves. Going down a ranking, the time t is such that
# the search gets this far with chance exp(-t). With P(t) the sum of index times duration so far, and x(t) the level,
# a contract earns the integral of exp(-t) (P(t) - x(t)). On level x, P(t) is at most that of a greedy run.
#
# This part is in doubles, with the highest worth as the unit of money. Chances are only ever added up, so with
# at most m prizes in a box, a duration or an index is off by about m roundings. With N prizes in all, K cells and a
# last time H, the margin is 32 (N + K) (m + 1) (H + 1) roundings.

CELLS = 1000
TIMES = [-4 * log(1 - k / (CELLS + 1)) for k in range(CELLS + 1)]
MOST_LEVELS = 1500


def items_on(level, c, prizes, copies):
    """A box's best items on a level, each as its index and its duration. The first holds the prizes that are forced."""
    forced = [(w, p) for w, p, floor in prizes if floor > level]
    others = [(w, p) for w, p, floor in prizes if floor <= level]
    masses = [sum(p for _, p in forced), *(p for _, p in others)]
    worths = [sum(p * w for w, p in forced) - c, *(p * w for w, p in others)]
    cap_index = max(worth / mass for worth, mass in zip(accumulate(worths), accumulate(masses)) if mass > 0)
    indexes = [cap_index, *(min(w, cap_index) for w, _ in others)]
    later = [0, *accumulate(masses[:0:-1])][::-1]
    return [(s, copies * log1p(mass / rest) if rest else inf) for s, mass, rest in zip(indexes, masses, later)]


def greedy_runs(copies, unit):
    """For each level from the lowest: the first time at which it can be reached, and P(t) - x from then on.

    That is a broken line: the times at which its pieces start, its heights there, and its slopes.
    """
    floors = sorted({0, *map(basic_cap, copies), *(x.a for box in copies for x in box.prizes)})
    place = {floor: k for k, floor in enumerate(floors)}  # Floors are compared by their places, and so exactly.
    prizes = [sorted([(float((x.a + x.b) / unit), float(x.p), place[x.a]) for x in box.prizes])[::-1] for box in copies]
    own_floors = [sorted(place[x.a] for x in box.prizes) for box in copies]
    caps = [place[basic_cap(box)] for box in copies]
    known = [(None, [])] * len(copies)
    # Where levels are too many, neighbours are joined. They get the items of the highest, and pay only the lowest.
    step = -(-len(floors) // MOST_LEVELS)
    for lowest in range(0, len(floors), step):
        level = lowest + step - 1
        start, height, free = 0, -float(floors[lowest] / unit), [(0, inf)]
        for i, (box, n) in enumerate(copies.items()):
            unforced = bisect_right(own_floors[i], level)
            if unforced != known[i][0]:
                known[i] = unforced, items_on(level, float(box.c / unit), prizes[i], n)
            items = known[i][1]
            if caps[i] > level:  # The box has been opened, so its forced prizes have had their time.
                start, height, items = start + items[0][1], height + items[0][0] * items[0][1], items[1:]
            free += items
        starts, heights, slopes = [start], [height], []
        for index, duration in sorted(free, reverse=True):
            slopes.append(index)
            if starts[-1] + duration > TIMES[-1]:
                break
            starts.append(starts[-1] + duration)
            heights.append(heights[-1] + index * duration)
        yield starts, heights, slopes


def best_path(copies, unit, peaks_on):
    """The most that a falling path of levels collects, with one level for each cell, and its slope in each."""
    # best[k] is for the cells from k on, with the levels so far: its sum, its slope in cell k, and what follows.
    best = [(-inf, 0, None)] * CELLS + [(0, 0, None)]
    weights = [exp(-t) - exp(-end) for t, end in zip(TIMES, TIMES[1:])]
    for starts, heights, slopes in greedy_runs(copies, unit):
        peak_in = peaks_on(starts, slopes)
        for k in reversed(range(max(0, bisect_left(TIMES, starts[0]) - 1), CELLS)):
            t, tilt = peak_in(k)
            j = bisect_right(starts, t) - 1
            total = weights[k] * (heights[j] + slopes[j] * (t - starts[j]) - tilt) + best[k + 1][0]
            if total > best[k][0]:
                best[k] = total, slopes[j], best[k + 1]
    path = accumulate(range(CELLS - 1), lambda cell, _: cell[2], initial=best[0])
    return best[0][0], [slope for _, slope, _ in path]


def level_path_bound(copies):
    unit = max((x.a + x.b for box in copies for x in box.prizes), default=0)
    if unit == 0:
        return 0
    # Any slopes give a true bound. Those of a path that is best at the middles of the cells give a close one.
    middles = [(t + end) / 2 for t, end in zip(TIMES, TIMES[1:])]
    _, tilts = best_path(copies, unit, lambda starts, _: lambda k: (max(starts[0], middles[k]), 0))

    def peaks_on(starts, slopes):
        """The broken line less the cell's slope peaks where it stops being steeper, or else at an end of the cell."""
        falling, ends = [-slope for slope in slopes], [*starts, inf]

        def peak_in(k):
            t = min(max(ends[bisect_left(falling, -tilts[k])], TIMES[k]), TIMES[k + 1])
            return t, tilts[k] * (t - TIMES[k])

        return peak_in

    peaks, _ = best_path(copies, unit, peaks_on)
    sloped = sum(s * (exp(-t) - exp(-end) * (1 + end - t)) for s, t, end in zip(tilts, TIMES, TIMES[1:]))
    past_the_end = exp(-TIMES[-1]) * (TIMES[-1] + 1)
    sizes = [len(box.prizes) for box in copies]
    margin = 32 * (sum(sizes) + CELLS) * (max(sizes) + 1) * (TIMES[-1] + 1) * sys.float_info.epsilon
    print(f"Margin for rounding: {float(unit) * margin:.1e}")
    return unit * Fraction(peaks + sloped + past_the_end + margin)


def most_earned(boxes, picks, deal):
    """A bound on what any contract earns under the deal, and whether some contract is known to earn just that."""
    copies, unpaid, first_best = useful(boxes), tangent(boxes, picks, 0), tangent(boxes, picks, 1).agent
    needed = max(unpaid.agent, (deal.minimum or 0) - deal.retainer)
    optimum = best_ranking(copies, picks)
    if optimum is not None and deal.maximum is None and needed == unpaid.agent:
        return optimum - deal.retainer, True
    # She gets at most what both sides can gain, less what the agent gets. And a deal only rules contracts out.
    if optimum is None:
        optimum = level_path_bound(copies) if picks == 1 else inf
    return min(optimum, first_best - needed) - deal.retainer, False


# 6. Comparing. Each finding is whether the answer is right, and about what.


def stated(quantity):
    return Fraction(quantity["exact"])


def shown(x):
    return str(x) if len(str(x)) <= 40 else f"about {float(x)}"


def rounded_up(x, digits):
    return f"{Context(digits, ROUND_CEILING).divide(x.numerator, x.denominator):f}"


def is_just(quantity, found):
    return stated(quantity) == found and float(quantity["value"]) == float(found)


def same(name, quantity, found):
    if is_just(quantity, found):
        return True, f"{name} is {shown(found)}"
    return (
        False,
        f"{name} is {shown(found)}, and the answer says {shown(stated(quantity))} ({float(quantity['value'])})",
    )


def listed_findings(answer, boxes, contract):
    listed = [box for box in answer["boxes"] for _ in range(box.get("count", 1))]
    is_right = len(listed) == len(boxes)
    for (entry, box, row), _ in runs(zip(listed, boxes, payments_of(contract, boxes))):
        cap = fair_cap(box.c, [((x.a + t, 0), x.p) for x, t in zip(box.prizes, row)])[0]
        is_right &= is_just(entry["fairCap"], cap) and len(entry["prizes"]) == len(row)
        for given, x, t in zip(entry["prizes"], box.prizes, row):
            is_right &= is_just(given["payment"], t) and given.get("refused", False) == x.refused
    yield is_right, "the list of payments, fair caps and refusals"


def deal_findings(name, contract, boxes, agent, deal):
    if deal.retainer or "retainer" in contract:
        yield term(contract, "retainer") == deal.retainer, f"{name} must have the retainer {deal.retainer}"
    if deal.minimum is not None:
        yield agent >= deal.minimum, f"{name} must give the agent its minimum of {shown(deal.minimum)}"
    if deal.maximum is not None:
        paid = [t for box, row in zip(boxes, payments_of(contract, boxes)) for x, t in zip(box.prizes, row) if x.p > 0]
        yield max(paid) <= deal.maximum, f"{name} must pay at most {deal.maximum}"


def benchmark_findings(benchmarks, instance, boxes, picks, favour):
    expect_keys(benchmarks, '"benchmarks"', "", "noContract linear linearShare firstBest current asStated")
    found = {}
    if "noContract" in benchmarks or "firstBest" in benchmarks:
        found.update(noContract=tangent(boxes, picks, 0).slope, firstBest=tangent(boxes, picks, 1).agent)
    if "linear" in benchmarks or "linearShare" in benchmarks:
        found["linear"], found["linearShare"] = best_share(boxes, picks)
    if "current" in benchmarks:
        found["current"] = utilities(boxes, picks, current_contract(instance), favour)[1]
    for key, given in benchmarks.items():
        if key in found:  # A robust answer has the utility one level down.
            yield same(f"benchmarks.{key}", given.get("principalUtility", given), found[key])


def current_contract(instance):
    if "contract" not in instance:
        raise CannotCheck('the current contract, since the instance has no "contract"')
    return instance["contract"]


def claim_findings(optimality, principal):
    """Whether what the answer says of its own optimality fits together."""
    bound, is_proven = stated(optimality["upperBound"]), optimality["proven"]
    gap = 0 if is_proven else (bound - principal) / bound if bound > 0 else 1
    fits = is_just(optimality["upperBound"], principal if is_proven else max(bound, principal))
    fits &= float(optimality["gap"]) == float(gap) and (optimality["status"] == "optimal") == is_proven
    yield fits, f"optimality.upperBound is {shown(bound)}, beside the utility, the gap and the status"


def optimum_findings(answer, boxes, picks, deal, principal, gap):
    """The answer's method says which contracts its bound is about: all of them, or those of one shape."""
    claim = stated(answer["optimality"]["upperBound"]) if "optimality" in answer else None
    method = answer.get("optimality", {}).get("method")
    is_about_all = method in ("general", "no-agent-value", "binary", "iid")
    if method == "linear" and deal.maximum is None:
        most = best_share(boxes, picks, (deal.minimum or 0) - deal.retainer)[0] - deal.retainer
        yield principal <= most <= claim, f"the best linear contract earns {shown(most)}"
        claim = None
    if gap is None and claim is None:
        return
    if gap is None and not is_about_all:
        raise CannotCheck("that the contract is the best of its shape. With --gap it is compared with all contracts")

    most, is_reached = most_earned(boxes, picks, deal)
    if is_reached:
        is_right = principal <= most and (not is_about_all or most <= claim)
        yield is_right, f"the optimum is {shown(most)}, and the contract earns {shown(principal)}"
    else:
        yield principal <= most, f"no contract earns more than {rounded_up(most, 9)}"
    if most > 0:
        print(f"Confirmed gap: {rounded_up(100 * (most - principal) / most, 3)}%")
    if claim is not None and claim < most and not (is_reached and is_about_all):
        if gap is None:
            raise CannotCheck("the answer's own bound, which is lower. With --gap you can accept the confirmed gap")
        print("Left out: the answer's own bound, which is lower")
    if gap is not None:
        is_within, wanted = most - principal <= gap * max(0, most), f"{float(100 * gap):g}%"
        if not is_within and not is_reached:
            raise CannotCheck(f"a gap of {wanted}. The contract may be that good, but the bound does not show it")
        yield is_within, f"the contract must be within {wanted} of every other"


def findings(instance, answer, gap):
    terms = "picks refuseBelow baseline retainer agentMinimum maximum"
    expect_keys(instance, "the instance", "boxes", f"{terms} contract labels uncertainty tiers floor payOn")
    checked = "optimality benchmarks payable share agentMinimum accepted refuseBelow baseline"
    required = "contract ties principalUtility agentUtility boxes"
    expect_keys(answer, "the answer", required, f"{checked} warnings notices {LEFT_OUT}")
    print("Left out:", ", ".join(key for key in answer if key in LEFT_OUT.split()))
    contract, favour = answer["contract"], {"principal": 1, "adversarial": -1}[answer["ties"]]
    is_designed = any(key in answer for key in ("optimality", "benchmarks", "payable", "description"))
    written, baseline = read_boxes(instance), term(instance, "baseline", None)
    picks = min(whole(instance.get("picks", 1), '"picks"'), len(written))
    boxes = refusing(written, term(instance, "refuseBelow"), baseline)

    if "refuseBelow" in answer:
        # The answer says that this is the best threshold for its contract, so all are tried.
        least = stated(answer["refuseBelow"])
        if baseline is None and "baseline" in answer:  # It has been taken off the values of the instance.
            least, baseline = least - stated(answer["baseline"]), 0
        thresholds = {inf, *(x.b for box in written for x in box.prizes)}
        most = max(utilities(refusing(written, each, baseline), picks, contract, favour)[1] for each in thresholds)
        own, boxes = boxes, refusing(written, least, baseline)
        is_best = utilities(boxes, picks, contract, favour)[1] == most and not is_designed
        is_best &= is_just(answer["refuseBelow"], stated(answer["refuseBelow"]))
        yield is_best, f"refuseBelow must be the best threshold for a given contract, which earns {shown(most)}"
        if any(x.refused > y.refused for box, other in zip(own, boxes) for x, y in zip(box.prizes, other.prizes)):
            raise CannotCheck('an answer that accepts a result which the "refuseBelow" of the instance refuses')

    yield from listed_findings(answer, boxes, contract)
    agent, principal = utilities(boxes, picks, contract, favour)
    yield same("principalUtility", answer["principalUtility"], principal)
    yield same("agentUtility", answer["agentUtility"], agent)
    if "share" in answer:
        yield same("share", answer["share"], term(contract, "share"))

    if instance.get("agentMinimum") == "current":
        minimum = utilities(boxes, picks, current_contract(instance))[0]
    else:
        minimum = term(instance, "agentMinimum", None)
    if "agentMinimum" in answer or "accepted" in answer:
        if minimum is None and is_designed:
            raise CannotCheck('a design for a minimum, since the instance has no "agentMinimum"')
        minimum = stated(answer["agentMinimum"]) if minimum is None else minimum
        yield same("agentMinimum", answer["agentMinimum"], minimum)
        yield answer["accepted"] == (agent >= minimum), f"the agent {'accepts' if agent >= minimum else 'declines'}"

    # A contract that is only evaluated is held to nothing.
    deal = (
        Deal(term(instance, "retainer"), minimum, term(instance, "maximum", None))
        if is_designed
        else Deal(0, None, None)
    )
    if is_designed:
        yield from deal_findings("the contract", contract, boxes, agent, deal)
    if "payable" in answer:
        payable = answer["payable"]
        offered, guaranteed = utilities(boxes, picks, payable["contract"], -1)
        yield same("payable.guaranteedUtility", payable["guaranteedUtility"], guaranteed)
        yield from deal_findings("the payable contract", payable["contract"], boxes, offered, deal)
    yield from benchmark_findings(answer.get("benchmarks", {}), instance, boxes, picks, favour)
    if "optimality" in answer:
        yield from claim_findings(answer["optimality"], principal)
    yield from optimum_findings(answer, boxes, picks, deal, principal, gap)


def load(path):
    try:
        with open(path, "rb") as file:
            return json.load(file, parse_float=Fraction)
    except (OSError, ValueError) as error:
        raise CannotCheck(f"{path} cannot be read as JSON: {error}") from error


def main():
    parser = argparse.ArgumentParser(description="Checks an answer of Exploration Contracts.")
    parser.add_argument("instance", help="the instance, as JSON")
    parser.add_argument("answer", help="the answer, as JSON")
    parser.add_argument("--gap", help="pass only if the contract is within this part of every other, such as 1%%")
    given, status = parser.parse_args(), 0
    try:
        gap = None if given.gap is None else amount(given.gap, "--gap")
        if gap is not None and gap >= 1:
            raise CannotCheck("--gap must be below 1. For one percent write 0.01 or 1%")
        instance, answer = load(given.instance), load(given.answer)
        # The route that reads a spreadsheet answers with the instance under a key.
        for is_right, about in findings(instance["instance"] if "instance" in instance else instance, answer, gap):
            print("Agrees:" if is_right else "DIFFERS:", about, flush=True)
            status = status if is_right else 1
        return status
    except CannotCheck as reason:
        print(f"Cannot check: {reason}.")
    except (LookupError, TypeError, ValueError, AttributeError, ArithmeticError) as error:
        print(f"Cannot check: the files are not an instance and its answer ({error!r}).")
    return status or 2


if __name__ == "__main__":
    if hasattr(sys, "set_int_max_str_digits"):
        sys.set_int_max_str_digits(0)
    sys.exit(main())

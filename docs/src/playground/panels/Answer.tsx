import type { OptimalResult, Quantity } from "exploration-contracts";
import type { JSX } from "preact";
import { commission, percent } from "../../format.ts";
import { Amount } from "../Amount.tsx";
import { inOpeningOrder, orderInWords, type Solved } from "../solved.ts";
import { cellValue } from "../state/draft.ts";
import { useSome } from "../use-some.tsx";

const METHODS: Record<string, [page: string, words: string]> = {
  "no-agent-value": ["no-agent-value", "the theorem for an agent with no preferences"],
  binary: ["binary-boxes", "the theorem for binary boxes"],
  iid: ["identical-boxes", "the theorem for identical boxes"],
  general: ["any-instance", "an exact search"],
};

function Certificate({ optimality, principalUtility }: OptimalResult): JSX.Element {
  const [page, words] = METHODS[optimality.method];
  const gap = 1 - principalUtility.value / optimality.upperBound.value;
  return optimality.proven ? (
    <p class="certificate">
      <span class="badge">Proven best</span> No contract keeps more than <Amount of={principalUtility} />, by{" "}
      <a href={`/model/${page}/`}>{words}</a>.
    </p>
  ) : (
    <p class="certificate">
      <span class="badge open">Within {percent(Math.max(1, Math.ceil(1000 * gap)) / 1000)} of the best</span> The{" "}
      <a href={`/model/${page}/`}>search</a> stopped short of a proof. No contract keeps more than{" "}
      <Amount of={optimality.upperBound} />.
    </p>
  );
}

function Comparison({
  title,
  utility,
  best,
}: {
  title: JSX.Element | string;
  utility: Quantity;
  best: Quantity;
}): JSX.Element {
  const same = utility.exact === best.exact;
  return (
    <div>
      <dt>{title}</dt>
      <dd>
        <Amount of={utility} />
        <small>{same ? "the same" : best.value > 0 ? `${percent(1 - utility.value / best.value)} less` : "less"}</small>
      </dd>
    </div>
  );
}

export function Answer({ solved: { optimal, copies } }: { solved: Solved }): JSX.Element {
  const { principalUtility, benchmarks, payable, boxes } = optimal;
  const paid = inOpeningOrder(optimal).flatMap((i) =>
    boxes[i].prizes.flatMap((prize, j) => {
      const exact = (payable ?? optimal).contract.payments[i][j];
      return exact === "0"
        ? []
        : [{ key: `${i} ${j}`, box: copies[i].label, prize: prize.name, payment: { exact, value: cellValue(exact) } }];
    }),
  );
  const [rows, more] = useSome(paid, 10, "payments");
  return (
    <div class="result">
      <p class="headline">
        You expect to keep{" "}
        <strong id="kept">
          <Amount of={payable?.guaranteedUtility ?? principalUtility} />
        </strong>{" "}
        {paid.length > 0 ? "with these payments." : "by paying nothing at all."}
      </p>
      {paid.length > 0 && (
        <table aria-label="Payments">
          <thead>
            <tr>
              <th scope="col">If the agent brings</th>
              <th scope="col">from</th>
              <th scope="col" class="number">
                pay
              </th>
            </tr>
          </thead>
          <tbody>
            {rows.map(({ key, box, prize, payment }) => (
              <tr key={key}>
                <td>{prize}</td>
                <td>{box}</td>
                <td class="number pay">
                  <Amount
                    of={payment}
                    format={payable && ((value) => value.toLocaleString("en", { minimumFractionDigits: 2 }))}
                  />
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
      {more}
      <p>
        {paid.length > 0 && "Pay nothing for anything else. "}
        {payable ? (
          <>
            These whole cents hold even if the agent breaks every tie against you. The exact contract keeps{" "}
            <Amount of={principalUtility} />.
          </>
        ) : (
          <>
            The agent will open {orderInWords(optimal, copies)}
            {optimal.policy.order.length > 1 && ", stopping when it is satisfied"}. Where it is indifferent, it is taken
            to favour you; “Payable in cents” does without that.
          </>
        )}
      </p>
      <dl class="comparisons">
        <Comparison title="With no contract" utility={benchmarks.noContract} best={principalUtility} />
        {benchmarks.current && (
          <Comparison title="With your own contract" utility={benchmarks.current} best={principalUtility} />
        )}
        <Comparison
          title={
            <>
              Best commission, <Amount of={benchmarks.linearShare} format={commission} />
            </>
          }
          utility={benchmarks.linear}
          best={principalUtility}
        />
      </dl>
      <Certificate {...optimal} />
      {optimal.warnings.map((warning) => (
        <p class="hint" key={warning}>
          {warning}
        </p>
      ))}
    </div>
  );
}

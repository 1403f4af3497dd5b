import { linearOffer } from "../agent/offer.ts";
import { respond } from "../agent/response.ts";
import { bestShare } from "../contracts/linear/best-share.ts";
import { profitCurve } from "../contracts/linear/curve.ts";
import { payableShare } from "../contracts/payable/share.ts";
import type { Input } from "../input/instance.ts";
import { type LinearOptions, optionSchemas } from "../input/options.ts";
import { describeResponse, utilityOf } from "../results/evaluation.ts";
import { exactLinear, quantity } from "../results/quantity.ts";
import type { LinearResult } from "../results/types.ts";
import { call, type Settings } from "./call.ts";

/**
 * The commission that earns the principal most; of several, the smallest.
 * @example optimalLinearContract(text, { unit: "1%" }).payable?.contract.share
 */
export function optimalLinearContract(
  input: Input,
  options: LinearOptions = {},
  settings: Settings = {},
): LinearResult {
  return call(optionSchemas.linear, input, options, settings, (instance, { curve, unit }) => {
    const { boxes, market } = instance;
    const share = bestShare(market);
    const evaluation = describeResponse(
      boxes,
      { type: "linear", share },
      respond(linearOffer(market, share)),
      "principal",
    );
    const result: LinearResult = {
      contract: exactLinear(share),
      share: quantity(share),
      optimality: { proven: true, upperBound: evaluation.principalUtility, method: "linear" },
      ...evaluation,
      warnings: [...instance.warnings],
    };
    if (instance.contract) result.benchmarks = { current: utilityOf(respond(instance.offer)) };
    if (unit) {
      const step = payableShare(market, unit, share);
      const guaranteedUtility = utilityOf(respond(linearOffer(market, step), "adversarial"));
      result.payable = { unit: quantity(unit), contract: exactLinear(step), guaranteedUtility };
    }
    if (curve) result.curve = profitCurve(market);
    return result;
  });
}

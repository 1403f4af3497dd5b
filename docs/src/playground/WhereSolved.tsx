import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { HelpLink } from "./HelpLink.tsx";
import { solving } from "./state/api.ts";
import { prefetchSolver } from "./state/device.ts";
import type { Place } from "./state/request.ts";
import type { Answers } from "./state/use-answers.ts";
import type { AnyStore } from "./state/use-workspace.ts";

const PLACES: Record<Place, string> = {
  server: "by this site's server",
  device: "on this device",
  budget: "on this device, since the server was asked and allows too little work",
  limited: "on this device, since the server had too many requests from your network",
  quota: "on this device, since this site had used up its requests for the day",
  offline: "on this device, since you were offline",
  unreachable: "on this device, since the server could not be reached",
  failed: "on this device, since the server could not answer",
};

/** Where the results that are shown were solved. */
export function SolvedAt({ of }: { of: Pick<Answers<unknown, unknown>, "shown">[] }): JSX.Element | null {
  const places = new Set(of.flatMap(({ shown }) => shown?.places ?? []));
  if (places.size === 0) return null;
  const lead = places.size > 1 ? "partly " : "";
  return <p class="hint solved-at">Solved {[...places].map((place) => lead + PLACES[place]).join(", and ")}.</p>;
}

/** The switch that keeps her numbers from the server. */
export function WhereSolved({ store: { isOnDeviceOnly, keepOnDevice } }: { store: AnyStore }): JSX.Element {
  // This is set as the page is drawn, and so before any request is made.
  solving.isOnDeviceOnly = isOnDeviceOnly;
  useEffect(prefetchSolver, []);
  return (
    <div class="row where-solved">
      <label class="switch">
        <input type="checkbox" checked={isOnDeviceOnly} onChange={() => keepOnDevice(!isOnDeviceOnly)} />
        Keep my numbers on this device
      </label>
      <span class="hint" role="status">
        {isOnDeviceOnly
          ? "Everything is solved here, and nothing is sent."
          : "A search is sent to this site to be solved. “Improve my fee” sends nothing."}{" "}
        <HelpLink href="/reference/playground/">Details</HelpLink>
      </span>
    </div>
  );
}

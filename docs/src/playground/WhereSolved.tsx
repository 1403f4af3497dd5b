import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { HelpLink, Switch } from "./controls.tsx";
import { solving } from "./state/api.ts";
import { prefetchSolver } from "./state/device.ts";
import type { AnyStore } from "./state/use-workspace.ts";

/** The switch that keeps her numbers from the server. */
export function WhereSolved({ store: { isOnDeviceOnly, update } }: { store: AnyStore }): JSX.Element {
  // This is set as the page is drawn, and so before any request is made.
  solving.isOnDeviceOnly = isOnDeviceOnly;
  useEffect(prefetchSolver, []);
  const toggle = (): void => update((now) => ({ ...now, isOnDeviceOnly: !isOnDeviceOnly }));
  return (
    <div class="row where-solved">
      <Switch label="Keep my numbers on this device" checked={isOnDeviceOnly} onChange={toggle} />
      <span class="hint" role="status">
        {isOnDeviceOnly
          ? "Everything is solved here, and nothing is sent."
          : "A search is sent to this site to be solved. “Improve my fee” sends nothing."}{" "}
        <HelpLink href="/reference/playground/">Details</HelpLink>
      </span>
    </div>
  );
}

import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { showSamples } from "./code-blocks.ts";
import { codeFor, type SampleRequest, urlOf } from "./requests.ts";

/** The route stays as it is. Its options and its body can be changed, and the samples of code above follow. */
export default function SendRequest({ route, options, body }: SampleRequest): JSX.Element {
  const [answer, setAnswer] = useState<{ status: string; text?: string }>({ status: "" });
  const form = useRef<HTMLFormElement>(null);
  const typed = (): SampleRequest => ({
    route,
    options,
    ...Object.fromEntries(new FormData(form.current ?? undefined)),
  });
  const follow = (): void => showSamples(codeFor(typed(), location.origin));
  // After Back, the browser fills the form again as she left it, before or after this script has started.
  useEffect(() => {
    const restore = (): void => {
      if (typed().options === options && typed().body === body) return;
      form.current?.querySelector("details")?.setAttribute("open", "");
      follow();
    };
    restore();
    addEventListener("pageshow", restore);
  }, []);
  const send = async (event: SubmitEvent): Promise<void> => {
    event.preventDefault();
    const request = typed();
    setAnswer({ status: "Sending…" });
    try {
      const response = await fetch(urlOf(request, ""), body ? { method: "POST", body: request.body } : {});
      const text = await response.text();
      const isJson = response.headers.get("Content-Type")?.includes("json");
      setAnswer({
        status: `Status ${response.status}`,
        text: isJson ? JSON.stringify(JSON.parse(text), null, 2) : text,
      });
    } catch {
      setAnswer({ status: "The server cannot be reached." });
    }
  };
  return (
    <form class="playground send needs-script not-content" ref={form} onSubmit={send} onInput={follow}>
      {(body || options) && (
        <details>
          <summary>Change the request</summary>
          <label class="field">
            <span>Options</span>
            <input type="text" name="options" defaultValue={options} spellcheck={false} />
          </label>
          {body && (
            <label class="field">
              <span>Body</span>
              <textarea name="body" rows={6} wrap="off" spellcheck={false} defaultValue={body} />
            </label>
          )}
        </details>
      )}
      <div class="row">
        <button type="submit" class="primary">
          Send the request
        </button>
        <span role="status">{answer.status}</span>
      </div>
      {answer.text !== undefined && (
        <textarea aria-label="The answer" rows={16} wrap="off" readOnly value={answer.text} />
      )}
    </form>
  );
}

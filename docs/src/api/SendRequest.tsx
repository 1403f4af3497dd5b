import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { SampleRequest } from "./requests.ts";

/** The route stays as it is. Its options and its body can be changed. */
export default function SendRequest({ path, body }: SampleRequest): JSX.Element {
  const [route, query = ""] = path.split("?");
  const [answer, setAnswer] = useState<{ status: string; text?: string }>({ status: "" });
  const send = async (form: FormData): Promise<void> => {
    // People type 10%, where a URL needs 10%25.
    const options = String(form.get("options") ?? "").replace(/%(?!25|20|2C|3A|40)/gi, "%25");
    setAnswer({ status: "Sending…" });
    try {
      const response = await fetch(
        options ? `${route}?${options}` : route,
        body ? { method: "POST", body: String(form.get("body")) } : {},
      );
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
  const submit = (event: SubmitEvent): void => {
    event.preventDefault();
    void send(new FormData(event.currentTarget as HTMLFormElement));
  };
  return (
    <form class="playground send not-content" onSubmit={submit}>
      {body && (
        <details>
          <summary>Change the request</summary>
          <label class="field">
            <span>Options</span>
            <input type="text" name="options" defaultValue={query} spellcheck={false} />
          </label>
          <label class="field">
            <span>Body</span>
            <textarea name="body" rows={6} wrap="off" spellcheck={false} defaultValue={body} />
          </label>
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

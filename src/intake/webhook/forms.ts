import { headlineOf } from "../../archive/message-text.ts";
import type { NoticeSummary } from "../../archive/schemas.ts";
import type { NotifyFormat } from "../options.ts";

/** A message queued by release 0.1.0 has no text. */
type Queued = NoticeSummary & { text?: string };

const textOf = (message: Queued) => message.text ?? headlineOf(message);

/** To Slack, `<!channel>` in a company's name would be a command. */
const forSlack = (text: string) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");

/** What is posted for a queued message. */
export const FORMS: Record<NotifyFormat, (message: Queued) => object> = {
  json: (message) => ({ ...message, text: forSlack(textOf(message)) }),
  slack: (message) => ({ text: forSlack(textOf(message)), mrkdwn: false }),
  teams: (message) => ({
    type: "message",
    attachments: [
      { contentType: "application/vnd.microsoft.card.adaptive", contentUrl: null, content: cardOf(textOf(message)) },
    ],
  }),
};

/** A TextRun is shown as it is, where a TextBlock would be read as Markdown. */
function cardOf(text: string): object {
  return {
    $schema: "http://adaptivecards.io/schemas/adaptive-card.json",
    type: "AdaptiveCard",
    version: "1.2",
    body: text.split("\n").map((line, index) => ({
      type: "RichTextBlock",
      inlines: [{ type: "TextRun", text: line, ...(index === 0 && { weight: "Bolder" }) }],
    })),
  };
}

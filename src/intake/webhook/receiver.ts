import { UserError } from "../../model/errors.ts";
import { webAddress } from "../address.ts";
import { NOTIFY_FORMATS, type WatchOptions } from "../options.ts";
import { FORMS } from "./forms.ts";

/** The shortest key that Standard Webhooks allows. */
const KEY_BYTES = 24;

export interface Receiver {
  /** As the user gave it, which is how the outbox knows it. */
  url: string;
  /** The post for a queued message. A signature covers the time, so each attempt makes its own. */
  postOf(key: string, queued: string): { body: string; headers: Record<string, string> };
}

export async function receiverAt(url: string, options: WatchOptions): Promise<Receiver> {
  const { notifyFormat = "json", notifySecret = process.env.EXDATE_NOTIFY_SECRET } = options;
  webAddress(url);
  if (!NOTIFY_FORMATS.includes(notifyFormat))
    throw new UserError(`"${notifyFormat}" is not a webhook format. There are: ${NOTIFY_FORMATS.join(", ")}.`);
  const signer = notifySecret ? await signerWith(notifySecret) : null;
  return {
    url,
    postOf(key, queued) {
      const body = JSON.stringify(FORMS[notifyFormat](JSON.parse(queued)));
      const now = new Date();
      const signed = signer && {
        "webhook-id": key,
        "webhook-timestamp": `${Math.floor(now.getTime() / 1000)}`,
        "webhook-signature": signer.sign(key, now, body),
      };
      return { body, headers: { "content-type": "application/json", "idempotency-key": key, ...signed } };
    },
  };
}

async function signerWith(secret: string) {
  const given = secret.trim().replace(/^whsec_/, "");
  const key = Buffer.from(given, "base64");
  if (!/^[A-Za-z\d+/]+={0,2}$/.test(given) || key.length < KEY_BYTES)
    throw new UserError(
      `The webhook's secret must be whsec_ and then ${KEY_BYTES} or more bytes in base64, as from: openssl rand -base64 32`,
    );
  const { Webhook } = await import("standardwebhooks");
  return new Webhook(key, { format: "raw" });
}

import { MBOX_SEPARATOR } from "../detect.ts";
import { INNER_LIMITS, pastLimit } from "../limits.ts";
import { bufferOver, type Container } from "../reader.ts";

/** A mailbox's mails, named by their places in it. */
export function openMbox(bytes: Uint8Array): Container {
  const file = bufferOver(bytes);
  const mails = file.toString("latin1", file.indexOf("From ")).split(MBOX_SEPARATOR).filter(Boolean);
  if (mails.length > INNER_LIMITS.mails) throw pastLimit(`The mailbox has ${mails.length} mails`, INNER_LIMITS.mails);
  const parts = mails.map((mail, index) => ({
    name: `mail-${index + 1}`,
    // A mailbox quotes any line of a mail that begins as its separator does.
    bytes: Buffer.from(mail.replace(/^>(>*From )/gm, "$1"), "latin1"),
  }));
  return { body: null, parts };
}

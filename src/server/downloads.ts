import { Readable } from "node:stream";
import { setImmediate as nextTurn } from "node:timers/promises";
import type { ArchivedNotice } from "../archive/schemas.ts";
import type { BookFormat } from "../book/index.ts";
import { EXPORT_FORMATS } from "../export/formats.ts";
import { isDocx, isHtml, isMail, isPdf, sampleOf } from "../read/formats/detect.ts";
import { decodeText } from "../read/formats/encoding.ts";
import type { Adjusted, Output } from "./threads/books.ts";
import { unpack } from "./threads/packed.ts";

/** A file name made from the notice's number. The name that a file came with never goes into a header. */
export const nameOf = ({ number, id }: ArchivedNotice) => (number ?? `notice-${id}`).replace(/\W/g, "-");

/** Waits for the first piece, so that a refusal comes as an error and not as an empty file. */
export async function fileResponse(
  pieces: AsyncIterable<Uint8Array>,
  mediaType: string,
  name?: string,
): Promise<Response> {
  const iterator = pieces[Symbol.asyncIterator]();
  const first = await iterator.next();
  async function* all() {
    for (let piece = first; !piece.done; piece = await iterator.next()) {
      yield piece.value;
      await nextTurn();
    }
  }
  const headers = {
    "content-type": mediaType,
    ...(name && { "content-disposition": `attachment; filename="${name}"` }),
  };
  return new Response(Readable.toWeb(Readable.from(all())) as ReadableStream, { headers });
}

/** The file that a thread has written. */
export function packedResponse({ file }: { file?: Uint8Array }, format: BookFormat, name: string): Promise<Response> {
  if (!file) throw new Error("The file was not written.");
  return fileResponse(unpack(file), EXPORT_FORMATS[format].mediaType, `${name}.${format}`);
}

/** `name` says which notice or day it is of. */
export function bookResponse(book: Adjusted, { format, changesOnly }: Output, name: string): Promise<Response> {
  return packedResponse(book, format, `${changesOnly ? "changes" : "adjusted"}-${name}`);
}

/** A PDF is shown by the browser's own viewer. HTML and mail are shown as their source text, never as a page. */
export function originalResponse(bytes: Uint8Array, notice: ArchivedNotice, asDownload: boolean): Response {
  const sample = sampleOf(bytes);
  const extension = isDocx(sample)
    ? "docx"
    : isMail(sample)
      ? "eml"
      : isPdf(sample)
        ? "pdf"
        : isHtml(sample)
          ? "html"
          : "txt";
  const body = new Uint8Array(bytes);
  if (asDownload || extension === "docx") {
    return new Response(body, {
      headers: {
        "content-type": "application/octet-stream",
        "content-disposition": `attachment; filename="${nameOf(notice)}.${extension}"`,
      },
    });
  }
  // The viewer is a plug-in to the policy that pages get, which would block it.
  if (extension === "pdf")
    return new Response(body, {
      headers: {
        "content-type": "application/pdf",
        "content-security-policy": "script-src 'none'; frame-ancestors 'none'",
      },
    });
  return new Response(decodeText(bytes), { headers: { "content-type": "text/plain; charset=utf-8" } });
}

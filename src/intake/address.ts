import { UserError } from "../model/errors.ts";

export const isUrl = (source: string) => /^[a-z][a-z\d+.-]+:\/\//i.test(source);

/** An address that is safe to print, even a malformed one. A port before a path with an `@` in it is no password. */
export function withoutPassword(address: string): string {
  return address.replace(/^([^:/]+:\/\/[^:/[]*):(?!\d{1,5}\/).*@/s, "$1@");
}

export function webAddress(text: string): URL {
  const url = URL.parse(text);
  if (!url || !/^https?:$/.test(url.protocol))
    throw new UserError(`"${withoutPassword(text)}" is not an http or https URL.`);
  if (url.username || url.password) throw new UserError(`A URL may not hold a user name or password (${url.host}).`);
  return url;
}

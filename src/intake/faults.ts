const UNKNOWN_AUTHORITY = /SELF_SIGNED|UNABLE_TO_(GET_ISSUER|VERIFY)/;

/** Why a connection failed, for a person who must put it right. */
export function connectionFault(error: unknown): string {
  const { code = "", message } = error as NodeJS.ErrnoException;
  if (UNKNOWN_AUTHORITY.test(code))
    return `The server's certificate is not trusted (${code}). For a private CA, set NODE_EXTRA_CA_CERTS to its certificate.`;
  if (code === "ERR_SSL_WRONG_VERSION_NUMBER") return "The server does not speak TLS on that port.";
  const proxyStatus = /^Proxy (?:response|Authentication Required) \((\d+)\)/.exec(message)?.[1];
  if (proxyStatus) return `The proxy answered ${proxyStatus}.`;
  return `The connection failed: ${/^(E[A-Z_]+|CERT_\w+)$/.test(code) ? code : message}.`;
}

/** What another system said, as one short line without the secrets that it may have echoed. */
export function quotable(said: string, secrets: readonly string[]): string {
  const line = secrets
    .filter(Boolean)
    .reduce((text, secret) => text.replaceAll(secret, "..."), said)
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim();
  return line.length > 200 ? `${line.slice(0, 200)}...` : line;
}

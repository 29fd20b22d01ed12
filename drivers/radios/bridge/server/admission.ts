import { createHash, randomBytes, timingSafeEqual, X509Certificate } from 'node:crypto';
import { BlockList, isIP, isIPv6 } from 'node:net';
import { hostname, networkInterfaces } from 'node:os';

/** Where the bridge listens. */
export interface Place {
  /** As it was asked for, which may be a name. */
  readonly host: string;
  /** The address that it is bound to. */
  readonly address: string;
  readonly port: number;
  readonly cert?: string | Buffer;
}

export const newToken = (): string => randomBytes(24).toString('base64url');

const digest = (text: string) => createHash('sha256').update(text).digest();

/** Digests are compared, so that the time taken tells neither the token's content nor its length. */
export const isToken = (given: string, token: string): boolean =>
  timingSafeEqual(digest(given), digest(token));

const loopback = new BlockList();
loopback.addSubnet('127.0.0.0', 8);
loopback.addAddress('::1', 'ipv6');

const isLoopback = (address: string) => loopback.check(address, isIPv6(address) ? 'ipv6' : 'ipv4');
const isWildcard = (address: string) => address === '0.0.0.0' || address === '::';
const interfaces = () => Object.values(networkInterfaces()).flatMap((addresses) => addresses ?? []);
const inUrl = (host: string) => (isIPv6(host) ? `[${host}]` : host.toLowerCase());

/** The hosts that reach the bridge, the best first: one that another machine can use, if it listens on every address. */
function reachableHosts({ host, address }: Place): string[] {
  if (!isWildcard(address)) return [host];
  const outward = interfaces().filter(({ family, internal }) => family === 'IPv4' && !internal);
  return outward.length ? outward.map((entry) => entry.address) : ['127.0.0.1'];
}

/** The first of the hosts that the certificate is for, or else a name of its own. */
function certifiedHost(hosts: readonly string[], place: Place, pem: string | Buffer): string | undefined {
  const cert = new X509Certificate(pem);
  const covers = (host: string) => (isIP(host) ? cert.checkIP(host) : cert.checkHost(host));
  const names = (cert.subjectAltName ?? '')
    .split(', ')
    .flatMap((entry) => /^DNS:([\w.-]+)$/.exec(entry)?.[1] ?? []);
  // A certificate for development often has `localhost` beside the name that other machines use.
  const isLocal = isLoopback(place.address);
  const fitting = names.filter((name) => (name === 'localhost') === isLocal);
  return hosts.find(covers) ?? fitting[0] ?? names.find((name) => name !== 'localhost');
}

/** The host to print. Over TLS, a browser refuses one that the certificate is not for. */
export function publicHost(place: Place): string {
  const hosts = reachableHosts(place);
  const certified = place.cert ? certifiedHost(hosts, place, place.cert) : undefined;
  return inUrl(certified ?? hosts[0] ?? place.host);
}

export function exposureWarning({ address, cert }: Pick<Place, 'address' | 'cert'>): string | undefined {
  if (cert || isLoopback(address)) return;
  return 'The bridge is listening beyond this machine without TLS. Anyone who can watch the network can read the token and use your devices. Add --cert and --key.';
}

/**
 * Whether a page came from the bridge itself. The Host header is no evidence: a stranger's name can be made to
 * resolve to this machine, and their page then sends a Host that agrees with its Origin.
 */
export function isOwnOrigin(origin: string, { host, address, port, cert }: Place): boolean {
  if (!URL.canParse(origin)) return false;
  const url = new URL(origin);
  if (url.protocol !== (cert ? 'https:' : 'http:') || Number(url.port || (cert ? 443 : 80)) !== port) {
    return false;
  }
  const names = isWildcard(address) ? interfaces().map((entry) => entry.address) : [host, address];
  if (isWildcard(address) || isLoopback(address)) names.push('localhost');
  if (!isLoopback(address)) names.push(hostname(), `${hostname()}.local`);
  if (names.map(inUrl).includes(url.hostname)) return true;
  return (
    !!cert && !isIP(url.hostname) && !!new X509Certificate(cert).checkHost(url.hostname, { wildcards: false })
  );
}

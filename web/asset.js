/**
 * The bytes of a bundled file. The standalone script carries its files as `data:` addresses, which are decoded
 * here so that a host's Content-Security-Policy need not allow fetching them.
 * @param {string} url
 * @returns {Promise<ArrayBuffer>}
 */
export async function loadAsset(url) {
  if (url.startsWith("data:")) return fromBase64(url.slice(url.indexOf(",") + 1)).buffer;
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url} answered ${response.status}`);
  return response.arrayBuffer();
}

/** @param {string} text */
export function fromBase64(text) {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < binary.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}

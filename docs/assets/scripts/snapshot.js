// What makes a return visit quick, made and kept on the device: a copy of Python's memory after start-up, and the
// wasm already inflated. Any doubt about either means a normal start.
// They share a private file, which a worker reads straight into place. Cache storage would copy them several times.

const SITE = new URL("../", import.meta.url).pathname;
const FILE = `hw-snapshot ${encodeURIComponent(SITE)}`;
const EARLIER_CACHES = [`hw-snapshot ${SITE}`, `hw-wasm ${SITE}`];
// The file is an index in JSON, padded with spaces to this length, and then the blocks.
const INDEX_BYTES = 16_384;
// Much of the memory is zeros. Blocks of them are not stored.
const BLOCK = 65_536;

/**
 * @typedef {{ memory: ArrayBuffer, wasm: ArrayBuffer }} Snapshot
 * @typedef {object} Part
 * @property {number} length
 * @property {number} at Where its first block is in the file.
 * @property {number[]} starts Where each of its blocks belongs in the whole.
 * @property {number} checksum
 */

/** @param {ArrayBuffer} bytes @param {number} start */
const blockAt = (bytes, start) => new Uint8Array(bytes, start, Math.min(BLOCK, bytes.byteLength - start));

/** @param {ArrayBuffer} bytes @param {number[]} starts */
function checksum(bytes, starts) {
  const words = new Int32Array(bytes, 0, Math.floor(bytes.byteLength / 4));
  let hash = new Uint8Array(bytes, words.byteLength).reduce((sum, byte) => sum * 257 + byte, words.length);
  for (const start of starts) {
    const block = words.subarray(start / 4, (start + BLOCK) / 4);
    hash ^= start;
    for (let index = 0; index < block.length; index++) hash = Math.imul(hash ^ block[index], 16777619);
  }
  return hash;
}

/** @param {OpenFile} file @param {ArrayBuffer} bytes @returns {Part} */
function appendPart(file, bytes) {
  const everyStart = Array.from({ length: Math.ceil(bytes.byteLength / BLOCK) }, (_, index) => index * BLOCK);
  const starts = everyStart.filter((start) => blockAt(bytes, start).some(Boolean));
  const at = file.getSize();
  for (const [index, start] of starts.entries()) file.write(blockAt(bytes, start), { at: at + index * BLOCK });
  return { length: bytes.byteLength, at, starts, checksum: checksum(bytes, starts) };
}

/** @param {OpenFile} file @param {Part} part */
function readPart(file, { length, at, starts, checksum: expected }) {
  const bytes = new ArrayBuffer(length);
  for (const [index, start] of starts.entries()) file.read(blockAt(bytes, start), { at: at + index * BLOCK });
  if (checksum(bytes, starts) !== expected) throw new Error("The snapshot is damaged.");
  return bytes;
}

/** @param {boolean} create @returns {Promise<OpenFile>} */
async function openFile(create) {
  const folder = await navigator.storage.getDirectory();
  return (await folder.getFileHandle(FILE, { create })).createSyncAccessHandle();
}

/** @returns {Promise<Snapshot | undefined>} */
async function readSnapshot() {
  const file = await openFile(false);
  try {
    const text = new Uint8Array(INDEX_BYTES);
    file.read(text, { at: 0 });
    const index = JSON.parse(new TextDecoder().decode(text));
    // The worker's own name changes with every file of the runtime.
    if (index.worker !== import.meta.url) return undefined;
    return { wasm: readPart(file, index.wasm), memory: readPart(file, index.memory) };
  } finally {
    file.close();
  }
}

/** @param {boolean} discard @returns {Promise<{ snapshot?: Snapshot, canStore: boolean }>} */
export async function loadSnapshot(discard) {
  let canStore = false;
  try {
    const folder = await navigator.storage.getDirectory();
    canStore = true;
    if (!discard) return { snapshot: await readSnapshot(), canStore };
    await folder.removeEntry(FILE);
  } catch {
    // Storage is blocked or empty, another tab has the file open, or it is damaged.
  }
  return { canStore };
}

/** @param {Snapshot} snapshot */
export async function storeSnapshot({ memory, wasm }) {
  await Promise.allSettled(EARLIER_CACHES.map(async (name) => caches.delete(name)));
  const file = await openFile(true);
  try {
    file.truncate(0);
    file.truncate(INDEX_BYTES);
    const index = { worker: import.meta.url, wasm: appendPart(file, wasm), memory: appendPart(file, memory) };
    // Last, so that a file that was cut short has none.
    file.write(new TextEncoder().encode(JSON.stringify(index).padEnd(INDEX_BYTES)), { at: 0 });
  } catch (error) {
    // What little room there is goes to the offline copy.
    file.truncate(0);
    throw error;
  } finally {
    file.close();
  }
}

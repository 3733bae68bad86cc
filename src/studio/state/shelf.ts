// What the browser keeps between visits. IndexedDB takes models that are far too large for localStorage.
// An entry's key is [name, format], so no version of the studio writes over what a later one has kept.
const STORE = "shelf";
/** Whoever changes the shape of an entry raises this, and goes on reading the entries of earlier formats. */
const FORMAT = 1;

let database: Promise<IDBDatabase> | undefined;

function settled<T>(request: IDBRequest<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

async function shelf(mode: IDBTransactionMode): Promise<IDBObjectStore> {
  if (!database) {
    const request = indexedDB.open("kingpost");
    request.onupgradeneeded = () => request.result.createObjectStore(STORE);
    database = settled(request);
  }
  return (await database).transaction(STORE, mode).objectStore(STORE);
}

/** Nothing, too, where the browser allows no storage. */
function read(query: () => IDBValidKey | IDBKeyRange): Promise<unknown> {
  return shelf("readonly")
    .then((store) => settled<unknown>(store.get(query())))
    .catch(() => undefined);
}

export function take(name: string): Promise<unknown> {
  return read(() => [name, FORMAT]);
}

/** What a later version of the studio has kept under this name. */
export function takeNewer(name: string): Promise<unknown> {
  return read(() => IDBKeyRange.bound([name, FORMAT + 1], [name, Infinity]));
}

/** Keeping `undefined` removes the entry. */
export async function keep(name: string, value: unknown): Promise<void> {
  const [store, key] = [await shelf("readwrite"), [name, FORMAT]];
  await settled<unknown>((value === undefined ? store.delete(key) : store.put(value, key)) as IDBRequest);
}

/** Sorts `order` by `keys`, in linear time if it is nearly sorted from the run before. */
export function sortAgain(order: Int32Array, keys: Float64Array): void {
  for (let place = 1; place < order.length; place++) {
    const item = order[place];
    const key = keys[item];
    let hole = place;
    for (; hole > 0 && keys[order[hole - 1]] > key; hole--) order[hole] = order[hole - 1];
    order[hole] = item;
  }
}

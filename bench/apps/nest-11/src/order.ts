export interface Order {
  /** @minimum 1 */
  quantity: number;
  due: Date;
}

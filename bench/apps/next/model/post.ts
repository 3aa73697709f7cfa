export interface Post {
  /** @minLength 2 */
  title: string;
  published: Date;
  /** @minimum 1 */
  views: bigint;
  tags?: Record<string, string>;
}

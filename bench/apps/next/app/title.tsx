"use client";

import { isPost } from "@/gen/model/post.schema";

export function Title({ post }: { post: unknown }) {
  return <h1>{isPost(post) ? post.title : "Not a post"}</h1>;
}

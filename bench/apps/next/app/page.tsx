import { Type, compile } from "typegen/builder";
import { PostSchema, unboxPost } from "@/gen/model/post.schema";
import { Title } from "./title";

export default function Page() {
  const post = unboxPost({ title: "Checked twice", published: "2024-01-31", views: "9007199254740993" });
  return (
    <main>
      <Title post={post} />
      <pre>{PostSchema.stringify(post)}</pre>
      <p>{`built: ${compile(Type.String)(post.title)}`}</p>
    </main>
  );
}

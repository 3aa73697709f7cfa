import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { modules, run } from "../support/cli.js";
import { repository, temporaryFolder } from "../support/generate.js";
import { typeErrors } from "../support/tsc.js";

test.skipIf(process.platform === "win32")("the packed tarball works in an empty project", () => {
  const folder = temporaryFolder({
    "package.json": JSON.stringify({ type: "module", scripts: { gen: "typegen src/**/*.ts --out gen" } }),
    "tsconfig.json": '{ "compilerOptions": { "strict": true, "module": "nodenext", "target": "es2022" } }',
    "src/user.ts": "export interface User { name: string; born: Date }",
    "src/shop/order.ts": 'import type { User } from "../user.js";\nexport interface Order { buyer: User; id: bigint }',
    "src/shop/deep/item.ts": "export type Item = { qty: number };",
    "src/main.ts": `import { isOrder, unboxOrder } from "../gen/shop/order.schema.js";
      const order = unboxOrder('{"id":9007199254740993,"buyer":{"name":"Ann","born":"2024-01-31"}}');
      console.log(String(order.id), order.buyer.born.getUTCDate(), isOrder(order), isOrder({}));`,
  });
  const npm = (cwd, ...args) => {
    const result = run(cwd, "npm", args);
    expect(result.status, result.stderr).toBe(0);
    return result;
  };
  const packed = npm(repository, "pack", "--ignore-scripts", "--silent", "--pack-destination", folder);
  npm(folder, "install", "--prefer-offline", "--no-audit", "--no-fund", `./${packed.stdout.trim().split("\n").at(-1)}`);

  expect(npm(folder, "run", "gen").stderr).toBe("");
  expect(modules(folder)).toEqual(["shop/deep/item.schema.ts", "shop/order.schema.ts", "user.schema.ts"]);
  const library = 'import { generate } from "typegen"; console.log(generate({ inputs: "src", check: true }).success)';
  expect(run(folder, process.execPath, ["--input-type=module", "-e", library]).stdout).toBe("true\n");

  rmSync(join(folder, "node_modules"), { recursive: true });
  const compilerOptions = { noEmit: false, outDir: "dist", rootDir: ".", lib: ["es2022", "dom"] };
  expect(typeErrors(folder, { include: ["src", "gen"], compilerOptions })).toEqual([]);
  expect(run(folder, process.execPath, ["dist/src/main.js"]).stdout).toBe("9007199254740993 31 true false\n");
});

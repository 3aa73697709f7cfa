export function formData(...entries) {
  const form = new FormData();
  for (const [name, value] of entries) form.append(name, value);
  return form;
}

/** The flat object that Hono and Express make of a query. */
export function flat(query: string) {
  const fields = new URLSearchParams(query);
  const valuesOf = (name) => (fields.getAll(name).length > 1 ? fields.getAll(name) : fields.get(name));
  return Object.fromEntries([...fields.keys()].map((name) => [name, valuesOf(name)]));
}

export const POSTED = {
  URLSearchParams: (query: string) => new URLSearchParams(query),
  FormData: (query: string) => formData(...new URLSearchParams(query)),
};

export const CARRIERS = { ...POSTED, "a plain object": flat };

/** Each issue as "path: message", or the value when there is none. */
export function messages(result) {
  return result.issues?.map(({ path, message }) => `${path.join(".")}: ${message}`) ?? { value: result.value };
}

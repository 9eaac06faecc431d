/** Runs a Vite build as production. Vite would follow the `NODE_ENV` that a test runner sets. */
export async function inProduction(build) {
  const before = process.env.NODE_ENV
  process.env.NODE_ENV = 'production'
  try {
    return await build()
  } finally {
    if (before === undefined) delete process.env.NODE_ENV
    else process.env.NODE_ENV = before
  }
}

// For the example that awaits a query.
export default { compilerOptions: { experimental: { async: true } } }

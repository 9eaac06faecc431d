export const load = ({ locals }) => ({ owner: locals.cache.owner! })

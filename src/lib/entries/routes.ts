// `masthead/routes`: for the files under `src/pages/api`.
export { routes } from '../next/routes';
export { createApiRoute } from '../next/create-api-route';

import { components } from '@/components';
import { loaders } from '@/components/loaders';
import { createLoaderFinder } from './find-loader';

export const findLoader = createLoaderFinder(loaders, components);

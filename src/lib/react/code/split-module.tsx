import {
  type ComponentType,
  type ReactElement,
  type ReactNode,
  useContext,
  useEffect,
  useLayoutEffect,
  useRef,
  useState,
  useSyncExternalStore,
} from 'react';
import type { Rendering } from '../../sitecore/layout';
import { Image, Link, RichText, Text } from '../fields';
import { PageReadsContext, useOptionalPage } from '../page-context';
import { renderingId, RenderTrailContext, type Sleep } from '../render-failures';
import { sxaAttributes } from '../sxa-attributes';
import { contentKey, type HasCode, loadCode, sleeping } from './page-code';
import { wakeWhenNeeded } from './wake';

type Props = { rendering?: Rendering };
type Module = Record<string, ComponentType<Props>> & { hydrateAtOnce?: unknown };
type Wrapper = ComponentType<{ children: ReactNode }>;
/** What `next/dynamic` returns. When the server renders it, the page's HTML names its files. */
type Dynamic = Wrapper & { render: { preload: () => Promise<unknown> } };

/** React leaves the server's HTML in an element that has this. */
const AS_IT_IS = { __html: '' };
const PassThrough: Wrapper = ({ children }) => children;
const never = (): (() => void) => () => undefined;

interface SleeperProps extends Sleep {
  content: unknown;
  rendering: Rendering;
  onWake: () => void;
}

function Sleeper({ tag, content, ...props }: SleeperProps): ReactElement {
  const Tag = tag as 'div';
  const root = useRef<HTMLDivElement>(null);
  const [{ rendering, onWake }] = useState(props);
  useLayoutEffect(() => {
    sleeping.add(content);
    return () => void sleeping.delete(content);
  }, [content]);
  useEffect(() => {
    const load = (): Promise<unknown> => Promise.all(loadCode([rendering]));
    return root.current ? wakeWhenNeeded(root.current, load, onWake) : undefined;
  }, [rendering, onWake]);
  return <Tag ref={root} suppressHydrationWarning dangerouslySetInnerHTML={AS_IT_IS} />;
}

/**
 * Stands in for a module of the component map, whose code a browser loads apart. The build writes
 * the calls, and gives the module itself only to the server.
 */
export function splitModule(
  toDynamic: (take: (loaded: Module) => Wrapper) => Dynamic,
  variants: string[],
  module?: Module,
): object {
  const Dynamic = toDynamic((loaded) => ((module = loaded), PassThrough));
  const load: HasCode['load'] = () => (module ? undefined : Dynamic.render.preload());

  function standIn(variant: string): ComponentType<Props> {
    function OnServer(props: Props): ReactElement {
      const Component = module?.[variant];
      const Watch = useContext(RenderTrailContext)?.Watch;
      const page = useOptionalPage();
      const content = Component && <Component {...props} />;
      if (!Watch) return <Dynamic>{content}</Dynamic>;
      const pageReads = new Set<true>();
      const rendering = module?.hydrateAtOnce ? undefined : props.rendering;
      return (
        <Watch {...{ Dynamic, page, rendering, pageReads }}>
          <PageReadsContext value={pageReads}>{content}</PageReadsContext>
        </Watch>
      );
    }

    function InBrowser(props: Props): ReactElement | undefined {
      const { rendering } = props;
      const page = useOptionalPage();
      const asleep = useContext(RenderTrailContext)?.asleep;
      const isHydrating = useSyncExternalStore(
        never,
        () => false,
        () => true,
      );
      const keyOf = ({ readsPage }: Sleep): unknown =>
        !readsPage && rendering && page ? contentKey(rendering, page) : page;
      const [sleep, setSleep] = useState(() => {
        const told = isHydrating && rendering && asleep?.[renderingId(rendering)];
        return told && { ...told, rendering, content: keyOf(told) };
      });
      if (sleep && sleep.content !== keyOf(sleep)) setSleep(false);

      // Such as a rendering that a loader has found, and that the page's layout does not name.
      const Component = module?.[variant];
      const [, setLoaded] = useState(false);
      useEffect(() => {
        if (sleep || Component) return;
        Dynamic.render.preload().then(
          () => setLoaded(true),
          (error: unknown) =>
            setLoaded(() => {
              throw error;
            }),
        );
      }, [sleep, Component]);

      if (sleep) return <Sleeper {...sleep} onWake={() => setSleep(false)} />;
      return Component && <Component {...props} />;
    }
    return Object.assign(typeof window === 'undefined' ? OnServer : InBrowser, { load });
  }
  return { ...module, ...Object.fromEntries(variants.map((name) => [name, standIn(name)])) };
}

// Most components use these. Named here, they are in the page's own script and not in each component's.
Object.assign(splitModule, { shared: [Image, Link, RichText, Text, sxaAttributes] });

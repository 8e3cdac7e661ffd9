import { gridSizes, Image, Link, RichText, sxaAttributes } from 'masthead/react';
import type { ReactElement } from 'react';
import type { PropsOf } from './cms-props';

type Props = PropsOf['Promo'];

const HERO_SIZES = '(min-width: 992px) 50vw, 100vw';

function Promo({ fields, params, children }: Props & { children: ReactElement }): ReactElement {
  const isHero = /\bhero\b/.test(params?.Styles ?? '');
  return (
    <div {...sxaAttributes('promo', params)}>
      <div className="component-content">
        <div className="field-promoicon">
          <Image
            field={fields?.PromoIcon}
            sizes={isHero ? HERO_SIZES : gridSizes(params)}
            priority={isHero}
          />
        </div>
        <div className="promo-text">
          <RichText className="field-promotext" field={fields?.PromoText} />
          {children}
        </div>
      </div>
    </div>
  );
}

export function Default(props: Props): ReactElement {
  return (
    <Promo {...props}>
      <div className="field-promolink">
        <Link field={props.fields?.PromoLink} />
      </div>
    </Promo>
  );
}

/** A second text in place of the link. */
export function WithText(props: Props): ReactElement {
  return (
    <Promo {...props}>
      <RichText className="field-promotext" field={props.fields?.PromoText2} />
    </Promo>
  );
}

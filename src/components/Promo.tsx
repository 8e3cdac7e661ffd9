import type { ReactElement } from 'react';
import {
  type ComponentProps,
  Image,
  type ImageField,
  Link,
  type LinkField,
  RichText,
  type RichTextField,
  sxaAttributes,
} from '@/sitecore';

type Props = ComponentProps<{
  PromoIcon: ImageField;
  PromoText: RichTextField;
  PromoText2: RichTextField;
  PromoLink: LinkField;
}>;

function Promo({ fields, params, children }: Props & { children: ReactElement }): ReactElement {
  return (
    <div {...sxaAttributes('promo', params)}>
      <div className="component-content">
        <div className="field-promoicon">
          <Image field={fields?.PromoIcon} />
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

import { registerComponent } from '@sitecore-feaas/clientside/react';
import type { ReactElement, ReactNode } from 'react';
import type { ComponentProps } from '../../react/component-props';
import { CloudForm } from './CloudForm';
import { BYOC_FORM, formIdOf, isByocForm } from './form-address';

const StyledForm = (props: { formId?: string; uid?: string }): ReactElement => (
  <div className="sitecore-form">
    <CloudForm {...props} />
  </div>
);

// Under this name Pages offers the tenant's forms, and a FEaaS template can hold one.
registerComponent(StyledForm, {
  name: BYOC_FORM,
  isHidden: true,
  properties: { formId: { type: 'string' } },
});

/** The form that a BYOC rendering stands for, if it does. */
export const byocForm = ({
  rendering,
  params,
}: ComponentProps<Record<string, unknown>>): ReactNode =>
  isByocForm(params) && <StyledForm formId={formIdOf(params)} uid={rendering.uid} />;

import type { GetServerSideProps } from 'next';

interface Props {
  text: string;
}

export default function Order({ text }: Props) {
  return <p>{text}</p>;
}

export const getServerSideProps: GetServerSideProps<Props> = async ({ params, locale }) => ({
  props: { text: `Order ${params?.id} in ${locale}` },
});

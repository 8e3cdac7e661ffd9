import Link from 'next/link';

export default function Status() {
  return <Link href="/about">A hand-written page</Link>;
}

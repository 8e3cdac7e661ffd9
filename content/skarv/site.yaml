hostName: localhost
language: en
robots: |
  User-agent: *
  Disallow: /try
redirects:
  - { from: /boats, to: /kayaks }
  - { from: '^/tours/(.*)$', to: /trips/$1, keepQuery: true }
  - { from: '/product.aspx?id=17', to: /kayaks/tern }
  - { from: /spring, to: '/?utm_campaign=spring', type: 302 }
  - { from: /summer, to: /trips/island-week, type: transfer }
  - { from: /boats, to: /kajakker, language: da-DK }

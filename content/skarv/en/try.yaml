title: Try it
order: 5
placeholders:
  headless-main:
    - component: Title
    - component: RichText
      params: { GridParameters: col-lg-8 }
      fields:
        Text: |
          <p class="lead">Each form of this page is chosen on the server and cached by itself.
          Pick who to be.</p>
          <ul class="choices">
          <li><a href="/try">Anyone</a></li>
          <li><a href="/try?country=CA">From Canada</a></li>
          <li><a href="/try?utm_campaign=spring">From the spring campaign</a></li>
          <li><a href="/try?tester=1">A tester, with a flag</a></li>
          </ul>
    - component: Container
      placeholders:
        container-{*}:
          - component: Promo
            params: { GridParameters: col-md-6 col-lg-4 }
            fields:
              PromoIcon: { src: /-/media/dawn.jpg, alt: '', width: 1200, height: 800 }
              PromoText: <h2>Built on Havnø</h2><p>This card follows your country and campaign.</p>
              PromoLink: { href: /kayaks, text: See the kayaks }
            variants:
              canada:
                fields:
                  PromoIcon: { src: /-/media/lake.jpg, alt: '', width: 1200, height: 800 }
                  PromoText: <h2>We ship to Canada</h2><p>Twice a year, with duty paid.</p>
              spring:
                fields:
                  PromoIcon: { src: /-/media/cliffs.jpg, alt: '', width: 1200, height: 800 }
                  PromoText: <h2>Bring a friend</h2><p>For nothing, until the end of April.</p>
          - component: Promo
            params: { GridParameters: col-md-6 col-lg-4 }
            fields:
              PromoIcon: { src: /-/media/harbour.jpg, alt: '', width: 1200, height: 800 }
              PromoText: <h2>Book a trip</h2><p>Half of all visitors see this card.</p>
              PromoLink: { href: /trips, text: See the dates }
            variants:
              booking_bold:
                fields:
                  PromoIcon: { src: /-/media/islands.jpg, alt: '', width: 1200, height: 800 }
                  PromoText: <h2>Sleep on an island</h2><p>The other half see this one.</p>
          - component: VisitorPanel
            params: { GridParameters: col-lg-4, Styles: tinted }
    - component: RichText
      fields:
        Text: |
          <p>A script in this text finds your time zone: <b>unknown</b><script src="/time-zone.js"></script></p>

title: Sea kayaks and guided trips
fields:
  Description: Sea kayaks built by hand on Havnø, and guided trips for small groups.
  OpenGraphImage: { src: /-/media/dawn.jpg, width: 1200, height: 800 }
placeholders:
  headless-main:
    - component: Promo
      params: { Styles: hero }
      fields:
        PromoIcon:
          src: /-/media/dawn.jpg
          alt: Two kayaks pass a lighthouse at sunrise
          width: 1200
          height: 800
        PromoText: |
          <p class="eyebrow">Built on Havnø since 1987</p>
          <h1>Kayaks for the long way round</h1>
          <p class="lead">We build sea kayaks by hand, forty a year, and guide small groups
          along the coast that we test them on.</p>
        PromoLink: { href: /kayaks, text: See the kayaks }
      variants:
        spring:
          fields:
            PromoIcon:
              src: /-/media/cliffs.jpg
              alt: Kayaks under white chalk cliffs
              width: 1200
              height: 800
            PromoText: |
              <p class="eyebrow">Spring offer</p>
              <h1>First on the water this spring</h1>
              <p class="lead">Book a day under the chalk cliffs before the end of April, and bring
              a friend for nothing.</p>
            PromoLink: { href: /trips/chalk-cliffs, text: Plan the day }
        member:
          fields:
            PromoIcon:
              src: /-/media/harbour.jpg
              alt: Three kayaks leave a small harbour
              width: 1200
              height: 800
            PromoText: |
              <p class="eyebrow">For club members</p>
              <h1>Welcome back to the boathouse</h1>
              <p class="lead">Members choose their dates a month before everyone else. The summer
              list is open now.</p>
            PromoLink: { href: /trips, text: Choose a trip }
        canada:
          fields:
            PromoIcon:
              src: /-/media/lake.jpg
              alt: A red kayak on a mountain lake
              width: 1200
              height: 800
            PromoText: |
              <p class="eyebrow">Now in Canada</p>
              <h1>From our slipway to your lake</h1>
              <p class="lead">We ship to Halifax twice a year, with duty paid and a paddle in the
              hatch.</p>
            PromoLink: { href: /contact, text: Ask about delivery }
    - component: Container
      placeholders:
        container-{*}:
          - component: Promo
            params: { GridParameters: col-md-4 }
            fields:
              PromoIcon:
                src: /-/media/tern.jpg
                alt: 'A slim orange kayak, seen from above'
                width: 1200
                height: 800
              PromoText: |
                <h2>Two hulls, no more</h2>
                <p>One for covering distance alone, one for sharing. Each is fitted to the person
                who will paddle it.</p>
              PromoLink: { href: /kayaks, text: Compare them }
          - component: Promo
            params: { GridParameters: col-md-4 }
            fields:
              PromoIcon:
                src: /-/media/islands.jpg
                alt: A kayak nears an island camp at dusk
                width: 1200
                height: 800
              PromoText: |
                <h2>Trips for six</h2>
                <p>A day, a weekend or a week. We bring the boats, the charts and the coffee.</p>
              PromoLink: { href: /trips, text: Find a trip }
          - component: Promo
            params: { GridParameters: col-md-4 }
            fields:
              PromoIcon:
                src: /-/media/boathouse.jpg
                alt: A red boathouse and its jetty
                width: 1200
                height: 800
              PromoText: |
                <h2>Visit the workshop</h2>
                <p>The doors are open on Fridays. Watch a deck go on, then try a boat from the
                jetty.</p>
              PromoLink: { href: /about, text: Our story }
    - component: Container
      params: { Styles: tinted }
      placeholders:
        container-{*}:
          - component: RichText
            fields:
              Text: |
                <h2>This page changes with its visitor</h2>
                <p>Arrive from the <a href="/?utm_campaign=spring">spring campaign</a> and the offer
                above is another, or go back to the <a href="/">usual one</a>. Old addresses still
                work too: try <a href="/boats">/boats</a> or <a
                href="/about.aspx">/about.aspx</a>.</p>

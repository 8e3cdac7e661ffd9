# promtool test rules alerts.test.yml
# A series has one value a minute. Asking for ALERTS also shows that no other alert or job fires.
rule_files: [alerts.yml]

tests:
  - name: a healthy host, with old failures, a missed scrape and no Redis
    interval: 1m
    input_series:
      - { series: 'masthead_cms_down{job="a"}', values: 0x40 1 0x20 }
      - { series: 'masthead_cms_queue{job="a"}', values: 0x40 400 200 3x20 }
      - { series: 'masthead_redis_up{job="a"}', values: 0x60 }
      - series: masthead_request_seconds_count{job="a", kind="page", status="200"}
        values: 0+600x60
      - series: masthead_request_seconds_count{job="a", kind="page", status="500"}
        values: 0+2x60
      - series: masthead_request_seconds_count{job="a", kind="probe", status="503"}
        values: 0+60x60
      - series: masthead_loader_seconds_count{job="a", component="News", outcome="ok"}
        values: _x30 1+5x30
      - series: masthead_loader_seconds_count{job="a", component="News", outcome="failed"}
        values: 2x30 stale 2x30
      - series: masthead_component_failures_total{job="a", component="Hero"}
        values: 2x30 stale 2x30
      - { series: 'masthead_webhook_refusals_total{job="a"}', values: 0x60 }
      - { series: 'masthead_publish_seconds_count{job="a"}', values: 0+1x60 }
      - { series: 'masthead_publish_seconds_sum{job="a"}', values: 0+2x60 }
    promql_expr_test:
      # The old failures are new to Prometheus for its first 15 minutes.
      - { expr: 'count_over_time(ALERTS{alertstate="firing"}[44m])', eval_time: 60m }

  - name: the CMS is down
    interval: 1m
    input_series:
      - { series: 'masthead_cms_down{job="a", instance="1"}', values: 0 1x10 }
      - { series: 'masthead_cms_down{job="a", instance="2"}', values: 0x10 }
      - { series: 'masthead_cms_down{job="b", instance="3"}', values: 0x10 }
    promql_expr_test:
      - expr: &firing count by (alertname, job, component) (ALERTS{alertstate="firing"})
        eval_time: 5m
        exp_samples: [{ labels: '{alertname="MastheadCmsDown", job="a"}', value: 1 }]

  - name: many 5xx, beside a busy host and a quiet one
    interval: 1m
    input_series:
      - { series: 'masthead_request_seconds_count{job="a", status="200"}', values: 0+90x20 }
      - { series: 'masthead_request_seconds_count{job="a", status="500"}', values: 0+10x20 }
      - { series: 'masthead_request_seconds_count{job="busy", status="200"}', values: 0+9000x20 }
      - { series: 'masthead_request_seconds_count{job="quiet", status="500"}', values: 0+0.4x20 }
    promql_expr_test:
      - expr: *firing
        eval_time: 15m
        exp_samples: [{ labels: '{alertname="MastheadServerErrors", job="a"}', value: 1 }]
    alert_rule_test:
      - alertname: MastheadServerErrors
        eval_time: 15m
        exp_alerts:
          - exp_labels: { job: a, severity: critical }
            exp_annotations:
              summary: >-
                a answers 10% of its requests with a 5xx. Read the errors in its log, and run
                `masthead explain --live <url>` on a page that fails.

  - name: a loader fails for the first time, and later again
    interval: 1m
    input_series:
      - series: masthead_loader_seconds_count{job="a", component="News", outcome="ok"}
        values: 1+1x60
      - series: masthead_loader_seconds_count{job="a", component="News", outcome="failed"}
        values: _x20 1x29 2x10
    promql_expr_test:
      - expr: *firing
        eval_time: 25m
        exp_samples: &loader
          - { labels: '{alertname="MastheadLoaderFails", job="a", component="News"}', value: 1 }
      - { expr: *firing, eval_time: 45m }
      - { expr: *firing, eval_time: 55m, exp_samples: *loader }

  - name: a component fails for the first time, and later again
    interval: 1m
    input_series:
      - series: masthead_component_failures_total{job="a", component="Hero"}
        values: _x20 1x29 2x10
    promql_expr_test:
      - expr: *firing
        eval_time: 25m
        exp_samples: &component
          - { labels: '{alertname="MastheadComponentFails", job="a", component="Hero"}', value: 1 }
      - { expr: *firing, eval_time: 45m }
      - { expr: *firing, eval_time: 55m, exp_samples: *component }

  - name: a wrong secret, beside a scanner and hosts that take authentic calls
    interval: 1m
    input_series:
      - series: masthead_webhook_refusals_total{job="a"}
        values: &thrice 0x400 1x20 2x20 3x20
      - { series: 'masthead_publishes_total{job="a", kind="rows"}', values: 7x460 }
      - { series: 'masthead_webhook_refusals_total{job="scanned"}', values: 0x399 20 40 60x60 }
      - { series: 'masthead_webhook_refusals_total{job="first"}', values: *thrice }
      - { series: 'masthead_publishes_total{job="first", kind="rows"}', values: _x300 1x160 }
      - { series: 'masthead_webhook_refusals_total{job="later"}', values: *thrice }
      - { series: 'masthead_publishes_total{job="later", kind="rows"}', values: 7x300 8x160 }
      - { series: 'masthead_webhook_refusals_total{job="replaced"}', values: *thrice }
      - { series: 'masthead_publishes_total{job="replaced", kind="rows"}', values: _x300 1 stale }
    promql_expr_test:
      - { expr: *firing, eval_time: 435m }
      - expr: *firing
        eval_time: 455m
        exp_samples: [{ labels: '{alertname="MastheadWebhookRefused", job="a"}', value: 1 }]

  - name: a slow publish
    interval: 1m
    input_series:
      - { series: 'masthead_publish_seconds_count{job="a"}', values: 0x5 1x20 }
      - { series: 'masthead_publish_seconds_sum{job="a"}', values: 0x5 90x20 }
      - { series: 'masthead_publish_seconds_count{job="b"}', values: 0+1x25 }
      - { series: 'masthead_publish_seconds_sum{job="b"}', values: 0+1x25 }
    promql_expr_test:
      - expr: *firing
        eval_time: 15m
        exp_samples: [{ labels: '{alertname="MastheadPublishesSlow", job="a"}', value: 1 }]

  - name: the queue stays long
    interval: 1m
    input_series:
      - { series: 'masthead_cms_queue{job="a"}', values: 0 200x10 }
      - { series: 'masthead_cms_queue{job="b"}', values: 5x10 }
    promql_expr_test:
      - expr: *firing
        eval_time: 10m
        exp_samples: [{ labels: '{alertname="MastheadCmsQueueLong", job="a"}', value: 1 }]

  - name: Redis goes, and the instance is replaced, beside a host that has no Redis
    interval: 1m
    input_series:
      - { series: 'masthead_redis_up{job="a", instance="1"}', values: 1x5 0 stale }
      - { series: 'masthead_redis_up{job="a", instance="2"}', values: _x7 0x20 }
      - { series: 'masthead_redis_up{job="b", instance="3"}', values: 0x25 }
    promql_expr_test:
      - expr: *firing
        eval_time: 20m
        exp_samples: [{ labels: '{alertname="MastheadRedisDown", job="a"}', value: 1 }]

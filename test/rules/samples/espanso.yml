global_vars:
  - name: me
    type: echo
    params:
      echo: Zoë
matches:
  - triggers: [recieve, receve]
    replace: receive
    word: true
    propagate_case: true
  - regex: 'bug(?P<n>\d+);'
    replace: '[[Bug {{n}}]] $|$'
  - trigger: ';day'
    replace: '{{d}}'
    vars: [{name: d, type: date, params: {format: '%Y-%m-%d'}}]
  - trigger: ';sig'
    label: Signature
    replace: |
      Regards,
      {{me}}
  - trigger: ';ip'
    replace: '{{out}}'
    vars: [{name: out, type: shell, params: {cmd: hostname}}]

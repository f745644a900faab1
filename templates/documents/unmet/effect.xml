<section key="effect" title="本次事项对公司的影响">
  <statement key="effect" label="对财务状况和经营成果的影响">
    本次事项不会对公司的财务状况和经营成果产生重大影响，具体以会计师事务所出具的年度审计报告为准。
  </statement>
</section>

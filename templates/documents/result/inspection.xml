<section key="inspection" title="备查文件">
  <statement key="inspection" label="备查文件">
    <ol>
      <li>董事会决议；</li>
      <li>律师事务所出具的法律意见书；</li>
      {% if unlocks %}<li>解除限售的申请文件；</li>{% endif %}
      {% if unlocks != events %}<li>会计师事务所出具的验资报告；</li>{% endif %}
      <li>{{ registrar }}出具的股本结构表。</li>
    </ol>
  </statement>
</section>

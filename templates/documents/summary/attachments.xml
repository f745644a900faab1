<section key="attachments" title="上网公告附件">
  <statement key="attachments" label="上网公告附件">
    <ol>
      <li>《{{ plan.name }}（草案）》；</li>
      <li>《{{ plan.name }}实施考核管理办法》；</li>
      <li>{{ s.meetings.reviewer_name }}对本激励计划的核查意见；</li>
      <li>律师事务所出具的法律意见书。</li>
    </ol>
  </statement>
</section>

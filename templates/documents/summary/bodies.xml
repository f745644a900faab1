<section key="bodies" title="激励计划的管理机构">
  <ol>
    <li>{{ s.meetings.shareholders_body }}批准本激励计划的实施、变更和终止，并可在其权限内授权董事会办理有关事项。</li>
    <li>董事会审议本激励计划的草案，并根据{{ s.meetings.shareholders_body }}的决议负责实施。拟作为激励对象的董事及与其存在关联关系的董事回避表决。</li>
    <li>{{ s.meetings.reviewer_name }}审核激励对象名单，并就本激励计划是否有利于公司的持续发展、是否明显损害公司及全体股东的利益发表意见。</li>
  </ol>
</section>

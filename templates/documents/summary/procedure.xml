<section key="procedure" title="实施程序和承诺">
  <ol>
    <li>
      公司在召开{{ s.meetings.shareholders_body }}前，在内部公示激励对象的姓名和职务，公示期不少于{{ limits.posting_days }}天，
      并在审议前{{ limits.disclosure_days }}日披露{{ s.meetings.reviewer_name }}对名单的审核意见及公示情况。
    </li>
    <li>本激励计划须经出席{{ s.meetings.shareholders_body }}的股东所持表决权的三分之二以上通过，拟为激励对象的股东及其关联股东回避表决。</li>
    <li>公司每次授出权益和激励对象每次行使权益前，由董事会审议条件是否成就，{{ s.meetings.reviewer_name }}发表意见，律师事务所出具法律意见；股份的登记经{{ exchange }}确认后，由证券登记结算机构办理。</li>
  </ol>
  <statement key="assistance" label="公司的声明和承诺">
    公司不存在依法不得实行股权激励的情形，本激励计划的实施不会使公司的股权分布不具备上市条件。
    公司承诺不为激励对象获取限制性股票提供贷款、担保或其他任何形式的财务资助。
  </statement>
  {% include "documents/summary/undertaking.xml" %}
</section>

<section key="disputes" title="争议的解决">
  <statement key="disputes" label="公司与激励对象之间争议的解决机制">
    公司与激励对象因本激励计划或授予协议发生争议的，先行协商；协商不成的，任何一方均可向公司住所地有管辖权的人民法院起诉。
  </statement>
</section>

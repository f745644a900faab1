<?xml version="1.0"?>
<Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet" xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet">
<Styles>
<Style ss:ID="struck"><Font ss:StrikeThrough="1"/></Style>
<Style ss:ID="month"><NumberFormat ss:Format="yyyy&quot;年&quot;m&quot;月&quot;"/></Style>
</Styles>
<Worksheet ss:Name="异动"><Table>
<Row><Cell><Data ss:Type="String">工号</Data></Cell><Cell><Data ss:Type="String">姓名</Data></Cell><Cell><Data ss:Type="String">离职日期</Data></Cell><Cell><Data ss:Type="String">离职原因</Data></Cell></Row>
<Row><Cell><Data ss:Type="String">0001</Data></Cell><Cell><Data ss:Type="String">王明</Data></Cell><Cell><Data ss:Type="DateTime">2022-08-26T00:00:00.000</Data></Cell><Cell><Data ss:Type="String">辞职</Data></Cell></Row>
<Row><Cell ss:StyleID="struck"><Data ss:Type="String">0002</Data></Cell><Cell ss:StyleID="struck"><Data ss:Type="String">李华</Data></Cell><Cell ss:StyleID="struck"><Data ss:Type="DateTime">2022-09-01T00:00:00.000</Data></Cell><Cell ss:StyleID="struck"><Data ss:Type="String">辞职</Data></Cell></Row>
<Row><Cell><Data ss:Type="String">0003</Data></Cell><Cell><Data ss:Type="String">欧阳丹</Data></Cell><Cell ss:StyleID="month"><Data ss:Type="DateTime">2022-08-01T00:00:00.000</Data></Cell><Cell><Data ss:Type="String">辞职</Data></Cell></Row>
</Table></Worksheet>
</Workbook>

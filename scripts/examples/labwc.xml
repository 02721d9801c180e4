<?xml version="1.0"?>
<!-- SPDX-License-Identifier: GPL-2.0-only -->
<!-- labwc with windows that fill the panel, and no title bar, which would take half of it. -->
<labwc_config>
	<!-- With no binding at all, labwc would keep its usual keys, the volume keys among them. -->
	<keyboard>
		<keybind key="W-C-A-S-F24"><action name="None"/></keybind>
	</keyboard>
	<windowRules>
		<windowRule identifier="*" serverDecoration="no">
			<action name="Maximize"/>
		</windowRule>
	</windowRules>
</labwc_config>

"""spaCy's own models, from conda-forge's packages. They are unpacked, never installed."""

import logging
from pathlib import Path

from reorderlab.base.downloads import unpack_conda_package
from reorderlab.base.errors import UserError
from reorderlab.base.files import read_json

logger = logging.getLogger(__name__)

VERSION = "3.8.0"
_BUILD = "pyhd8ed1ab_0"
# Each package's SHA-256. The transformer models are left out, since they need PyTorch.
OFFICIAL_MODELS = {
    "ca_core_news_md": "4a28d4e7fa766b642e6d09ba33c7ba422e3b565aa0f5e3fff62b25a22a6f1d0e",
    "da_core_news_md": "0b3bf4552567df6336f000f72794e5ade5431ac79932a81cde13301e2564c5df",
    "de_core_news_lg": "3a67a0949fa35eafdb0d73611ed07d19034ded5e0cc4aae29c2a95e30b36bed2",
    "de_core_news_md": "c893399593b3beefb3feef6366c1f82a35cbaa3376f3045f6563d5039f91b1fc",
    "de_core_news_sm": "5b21a34874c4b6c77b34f3df43e5c95c6215551d92961ddaaf208f4887ab9dfc",
    "el_core_news_md": "d6824e2fa3f880f4277a032d2864022523de888d1f9bf95c27c9f8a87e0a90ea",
    "en_core_web_lg": "7f327ddbca8c1a72d9e2540dfdb11c1a6a0d2303b56d0f0f9420a8c8565850c5",
    "en_core_web_md": "7f17980c348cfb26040533a7f94aa228740375c5645256b1861a52a546f14a6c",
    "en_core_web_sm": "27649bd0e680285e186c71d8e3e7ac393a6ead2b857b5fb45e391579280e4121",
    "es_core_news_md": "d9326356f53a8dc9c140d7475989ccf737dc1e66748ad22fe51ea8f64fa26037",
    "fi_core_news_lg": "88d74745abef6474c949364e35457266cdc0e5fd38432e060a14ca04cad927ae",
    "fi_core_news_md": "800e82ff50de47c277de6b371b34bbbc051abe3d763a0cd7cdda585f869d48d8",
    "fr_core_news_md": "39a8d255a1a028cd8e29317a53837d66669e72609676aedfe171bcf4229d5cab",
    "hr_core_news_lg": "e76237cf90a095a71457a34d384e048dbf3fc87885251db8e8728b903e85d756",
    "hr_core_news_md": "bf00d120d886a17bc922446bfe9aa26df70537c7d5c5b68270e32743102b0962",
    "it_core_news_md": "a0d34cf1941398dd4f237e7cfeaef6e67b5ba597fc03bb97818e363a902cfdbe",
    "ja_core_news_md": "fdf8232b7991d367446799277bac44a3f808228ec9087e81196c78b975f1ac90",
    "ko_core_news_lg": "a81fe0ba09797b705b63c2556432c49ed5055435b3a175e93bb2da0a6a9d7c15",
    "ko_core_news_md": "5cf4795b75fb4103dcf1e050ebd9364da05a8cdcc77729322bc69fa6a6d30248",
    "lt_core_news_md": "a921cb0fb214dd4b8639fd3c555f4b5482d607c83c0ced1a22f237d6567d6585",
    "mk_core_news_lg": "a04d6772dd3d2efd169994db20142fe023f4c581beec649078f82fbf940e6ece",
    "mk_core_news_md": "6920d0702d676b96965d6a4f813ed788b34cdb91fdc13ad97c87d716b7454842",
    "nb_core_news_md": "7fd8bb1e0de8edaa79de0dd51cae52d70b94180e484964eba0cfb27344c09bad",
    "nl_core_news_md": "9294de0e292e9519d617381f803e26b7714388bd59ec19dcdb858833814f21d7",
    "pl_core_news_md": "09650ff6a671cf0bd5fd3bf3b60ea542a423967a7734576edbcb536af4347d3e",
    "pt_core_news_md": "deb8baca04613fa8492d3219fc59217801355dc63aa5f3b6f7bb5b635cee6569",
    "ro_core_news_md": "01334d06d22353da96ea1b4cdb3f529273e08b7efc5838400b9234a625238f35",
    "sl_core_news_lg": "a47d4b698d612998c3d2966e3c7ffe18be75b2bedc23d949bf9f509fb385c637",
    "sl_core_news_md": "8a065e1dc1f98d2e15071fb58099cff19838f20b9d87f202c8ab9c70265ab86e",
    "sv_core_news_lg": "7dcc789fac786d3d2c1a4d16cb5a752806775beaf80974eb3546f3d1dee831ff",
    "sv_core_news_md": "e22f2b0f72d09c9a4c0c649181b868e45c1921ff0a6547a52ca904d38e2cb921",
    "zh_core_web_md": "1e1cc99fc58253da68d28392f4ace6ab09cc94db648eef3f6905b17e29ac8017",
    "zh_core_web_sm": "d206b612314bb9d67e0e8a9ce616086f8a34a093979c7ac534b3fa55a8d1d282",
}


def default_model(language: str) -> str | None:
    """A language's medium model. English gets the small one, which loses only 0.1 LAS."""
    prefix = {"no": "nb"}.get(language, language) + "_"
    size = "_sm" if language == "en" else "_md"
    return next((n for n in OFFICIAL_MODELS if n.startswith(prefix) and n.endswith(size)), None)


def fetch_model(name: str, folder: Path) -> None:
    logger.info("downloading spaCy's %s %s from conda-forge", name, VERSION)
    package = f"noarch/spacy-model-{name}-{VERSION}-{_BUILD}.conda"
    inside = f"site-packages/{name}/{name}-{VERSION}"
    try:
        unpack_conda_package(package, OFFICIAL_MODELS[name], inside, folder)
    except UserError as error:
        raise UserError(
            f"{error} Without a connection, name a folder as the parser's model: a copy from "
            f"another machine, or `{name}-{VERSION}` inside an installed package."
        ) from None
    licence = read_json(folder / "meta.json")["license"]
    level = logging.WARNING if "-NC" in licence else logging.INFO
    logger.log(level, "spaCy's %s is in %s. Its licence is %s", name, folder, licence)

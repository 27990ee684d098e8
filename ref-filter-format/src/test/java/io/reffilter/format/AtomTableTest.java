package io.reffilter.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.reffilter.core.RefFilter;
import io.reffilter.fixtures.Programs;
import io.reffilter.fixtures.TestRepo;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Map;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * One line per atom and option. Ids and sizes that follow from the content are held against git.
 */
class AtomTableTest {
  private static final Clock CLOCK =
      Clock.fixed(Instant.parse("2020-09-15T12:00:00Z"), ZoneId.of("Asia/Tokyo"));

  private static TestRepo repo;
  private static RefFilter refs;

  @BeforeAll
  static void build(@TempDir Path directory) throws IOException {
    repo = TestRepo.onDisk(directory).withEverydayHistory();
    repo.write(".mailmap", "Mapped <mapped@example.org> <author@example.org>\n");
    repo.config("branch", "topic", "description", "Logs in.\n");
    repo.config("remote", "origin", "push", "refs/heads/main:refs/heads/topic");
    ObjectId main = repo.jgit.resolve("main");
    repo.branch("crlf", repo.commit("One\r\ntwo\r\n\r\nBody\r\n", main));
    repo.branch("empty", repo.commit("", main));
    repo.branch("%(HEAD)", repo.commit("[x] a..b: \346\227\245\346\234\254!", main));
    repo.tag(
        "signed",
        "commit",
        repo.jgit.resolve("island"),
        "Title\n\nText\n-----BEGIN PGP SIGNATURE-----\nx\n");
    repo.ref(
        "refs/tags/old",
        repo.object(
            Constants.OBJ_TAG,
            "object "
                + repo.jgit.resolve("island").name()
                + "\ntype commit\ntag older\n\nNo tagger\n"));
    refs = RefFilter.builder().clock(CLOCK).open(directory);
  }

  @AfterAll
  static void close() {
    refs.close();
    repo.close();
  }

  private static String render(String ref, String format) {
    return RefFormat.parse(format)
        .withColor(true)
        .render(refs.query().matching("refs/" + ref).list().get(0))
        .toString();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      heads/main          | %(refname)                                   | refs/heads/main
      remotes/origin/HEAD | %(refname:short)                             | origin
      remotes/origin/main | %(refname:lstrip=2) %(refname:strip=-1)      | origin/main main
      heads/main          | [%(refname:rstrip=9)] %(refname:rstrip=-9)   | [] refs/heads/main
      heads/main          | %(refname:lstrip=1,rstrip=-1)                | heads
      heads/%(HEAD)       | %(refname:short)                             | %(HEAD)
      tags/nested         | %(*refname:short) %(*objecttype) %(*subject) | nested^{} commit Merge done
      remotes/origin/HEAD | %(symref) %(symref:short) %(flag)            | refs/remotes/origin/main origin/main symref
      heads/main          | %(HEAD)%(*HEAD)                              | **
      heads/topic         | %(description)                               | Logs in.
      heads/topic         | %(upstream:short) %(upstream:track)          | origin/topic [ahead 1, behind 1]
      heads/topic         | %(upstream:trackshort) %(upstream:lstrip=-1) | <> topic
      heads/done          | %(upstream:track) %(upstream:nobracket,track)| [gone] gone
      heads/main          | %(upstream:remotename) %(upstream:remoteref) | origin refs/heads/main
      heads/main          | %(push) %(push:track) %(push:remoteref)      | refs/remotes/origin/topic [ahead 4, behind 1] refs/heads/topic
      tags/key            | %(objecttype) %(type) %(tag) %(*objectsize)  | tag blob key 4
      tags/key            | %(*raw)%(*raw:size)[%(ahead-behind:main)]    | key~4[]
      remotes/origin/main | %(numparent) %(tree:short)                   | 2 4b825dc
      heads/main          | %(author)                                    | Author <author@example.org> 1600028740 +0200
      heads/main          | %(authorname) %(authorname:mailmap)          | Author Mapped
      heads/main          | %(authoremail) %(authoremail:mailmap,trim)   | <author@example.org> mapped@example.org
      heads/main          | %(committername) %(committeremail:localpart) | Committer committer
      tags/v1.9.0         | %(creator) %(taggername) %(taggeremail)      | Tagger <tagger@example.org> 1600032400 +0000 Tagger <tagger@example.org>
      tags/old            | [%(tagger)%(taggerdate)] %(subject)          | [] No tagger
      heads/main          | %(authordate)                                | Sun Sep 13 22:25:40 2020 +0200
      heads/main          | %(committerdate:iso) %(creatordate:short)    | 2020-09-13 15:26:40 -0500 2020-09-13
      heads/main          | %(authordate:iso-strict-local)               | 2020-09-14T05:25:40+09:00
      tags/v1.9.0         | %(taggerdate:iso-strict) %(targetdate:unix)  | 2020-09-13T21:26:40Z 1600007200
      heads/main          | %(authordate:rfc) %(authordate:raw)          | Sun, 13 Sep 2020 22:25:40 +0200 1600028740 +0200
      heads/main          | %(authordate:relative), %(authordate:human)  | 2 days ago, Sun 22:25 +0200
      heads/main          | %(authordate:format:%-m/%_3d %^b %I%P %V %q) | 9/ 13 SEP 10pm 37 %q
      heads/main          | %(authordate:format-local:%H %Z %z)          | 05 JST +0900
      heads/topic         | %(subject)                                   | Add login over two lines
      heads/%(HEAD)       | %(subject:sanitize)                          | x-a.b
      heads/crlf          | %(subject) %(contents:size)                  | One two 18
      heads/empty         | [%(subject)%(body)%(contents)%(trailers)]    | []
      tags/signed         | %(contents:body)%(contents:signature)        | Text~-----BEGIN PGP SIGNATURE-----~x~
      tags/signed         | %(body)                                      | Text~-----BEGIN PGP SIGNATURE-----~x~
      tags/signed         | %(contents:lines=9)                          | Title~    ~    Text
      heads/topic         | %(trailers)                                  | Ticket: APP-1~Reviewed-by: Reviewer~  <reviewer@example.org>~
      heads/topic         | %(trailers:key=ticket,valueonly)             | APP-1~
      heads/topic         | %(contents:trailers:keyonly,separator=%x2C)  | Ticket,Reviewed-by
      heads/topic         | %(trailers:unfold,key_value_separator==)     | Ticket=APP-1~Reviewed-by=Reviewer <reviewer@example.org>~
      heads/main          | %(signature:grade) %(signature:trustlevel)   | N undefined
      heads/topic         | %(ahead-behind:main) %(ahead:@) %(behind:@)  | 1 4 1 4
      heads/island        | [%(merge-base:main)%(is-base:main)]          | []
      heads/done          | [%(merged:main)][%(contains:main)]           | [true][]
      heads/topic         | %(is-base:origin/topic)                      | (origin/topic)
      heads/main          | %(describe:abbrev=0) %(describe:abbrev=0,exclude=n*) | nested v1.10.0
      heads/done          | %(describe:tags) [%(describe:match=x)]       | v1.10.0-rc1 []
      heads/main          | %(commit-count) %(commit-count:first-parent) | 5 4
      tags/key            | [%(commit-count)%(describe:contains)]        | []
      heads/done          | %(describe:contains,exclude=n*)              | v1.10.0-rc1
      heads/topic         | %(describe:all) [%(describe:contains)]       | heads/topic []
      tags/v1.10.0-rc1    | %(release) [%(release:stable)]               | 1.10.0-rc1 []
      tags/v1.9.0         | %(release:stable)                            | 1.9.0
      heads/main          | %(color:bold red)a%(color:reset)             | ^[1;31ma^[m
      heads/main          | %(color:#f00 17 no-ul)a                      | ^[24;38;2;255;0;0;48;5;17ma^[m
      heads/main          | 100% %%(refname) %41%zz%                     | 100% %(refname) A%zz%
      heads/island        | %(if)%(upstream) %(then)a%(else)b%(end)      | b
      heads/main          | %(if:notequals=*)%(HEAD)%(then)a%(end)!      | !
      heads/%(HEAD)       | [%(align:19,middle)%(subject)%(end)]         | [  [x] a..b: 日本!  ]
      heads/main          | [%(align:position=right,width=4)a%00b%(end)] | [   a]
      """)
  void prints(String ref, String format, String expected) {
    assertThat(render(ref, format).replace('\n', '~').replace('\033', '^')).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "objectname",
        "objectname:short",
        "objectname:short=12",
        "objectsize",
        "objectsize:disk",
        "deltabase",
        "tree",
        "parent",
        "parent:short",
        "object",
        "worktreepath",
        "committer",
        "contents",
        "body",
        "raw"
      })
  void printsWhatGitPrints(String atom) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    RefFormat.parse("%(" + atom + ")").write(refs.query(), out);
    assertThat(out.toString(ISO_8859_1))
        .isEqualTo(
            Programs.succeed(repo.path(), "", "git", "for-each-ref", "--format=%(" + atom + ")"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"-release", "-release:stable", "-release:refname"})
  void releasesSortAsVersions(String key) {
    assertThat(refs.query().tags().sortBy(Atoms.standard().sortKey(key)).list().names())
        .startsWith("refs/tags/v1.10.0")
        .containsSubsequence("refs/tags/v1.9.0", "refs/tags/key");
  }

  @ParameterizedTest
  @ValueSource(strings = {"main", "done", "island", "topic", "crlf"})
  void describesAndFindsMergeBasesAsGitDoes(String branch) {
    assertThat(render("heads/" + branch, "%(describe)"))
        .isEqualTo(
            Programs.run(repo.path(), Map.of(), "", "git", "describe", branch)
                .outIf(render("heads/" + branch, "%(describe)").isEmpty() ? 128 : 0)
                .strip());
    assertThat(render("heads/" + branch, "%(merge-base:done)"))
        .isEqualTo(
            Programs.run(repo.path(), Map.of(), "", "git", "merge-base", "done", branch)
                .outIf(0, 1)
                .strip());
  }
}

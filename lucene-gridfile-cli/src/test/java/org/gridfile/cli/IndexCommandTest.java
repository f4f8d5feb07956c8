// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.Lock;
import org.junit.jupiter.api.Test;

class IndexCommandTest extends CommandFixture {
  private static final String FIRST = "name,lat,lon\na,1,2\n";

  @Test
  void nothingIsReplacedOrAppendedToWithoutAFlag() throws IOException {
    Path index = index(FIRST);
    Path second = file("Longitude,Latitude,name,note\n4,3,b,new\n");
    run("index", second, index).fails(1, "--replace", "--append");
    run("index", second, index, "--append").ok();
    assertEquals("name,lat,lon,note\na,1,2,\nb,3,4,new\n", run("query", index).ok());
    run("index", second, index, "--replace").ok();
    assertEquals("Longitude,Latitude,name,note\n4,3,b,new\n", run("query", index).ok());
  }

  @Test
  void failedRunLeavesTheIndexAsItWas() throws IOException {
    Path index = index(FIRST);
    Map<String, String> before = snapshot(index);
    Path bad = file(lattice("lat,lon", 30) + "91,0\n");
    for (String flag : List.of("--replace", "--append")) {
      run("index", bad, index, flag).fails(1, "line 902");
      assertEquals(before, snapshot(index));
    }
    run("index", file("x,y\n1,2\n"), index, "--append", "--planar").fails(1, "latlon", "xy");
    assertEquals(before, snapshot(index));
  }

  @Test
  void failedFirstRunLeavesNoDirectory() throws IOException {
    Path index = newPath();
    run("index", file(FIRST + "b,x,y\n"), index).fails(1, "line 3");
    assertFalse(Files.exists(index));
  }

  @Test
  void leavesADirectoryOfOtherFilesAlone() throws IOException {
    Path directory = Files.createDirectory(newPath());
    Files.writeString(directory.resolve("_notes.txt"), "mine");
    Map<String, String> before = snapshot(directory);
    run("index", file(FIRST), directory, "--replace").fails(1, "other files");
    assertEquals(before, snapshot(directory));
  }

  @Test
  void takesOverWhatAKilledRunLeft() throws IOException {
    Path directory = Files.createDirectory(newPath());
    Files.createFile(directory.resolve(IndexWriter.WRITE_LOCK_NAME));
    Files.writeString(directory.resolve("_0.fdt"), "partial");
    run("index", file(FIRST), directory).ok();
    assertEquals(FIRST, run("query", directory).ok());
  }

  @Test
  void reportsAnotherWriter() throws IOException {
    Path index = index(FIRST);
    try (Directory directory = FSDirectory.open(index);
        Lock lock = directory.obtainLock(IndexWriter.WRITE_LOCK_NAME)) {
      run("index", file(FIRST), index, "--append").fails(1, "another program");
      run("convert", index, "--to=bkd").fails(1, "another program");
      lock.ensureValid();
    }
  }

  @Test
  void showsProgressOnlyOnATerminal() {
    String text = lattice("lat,lon", 70);
    pipe(stream(text), true, "index", "-", newPath()).says("\r", "4,096 rows read").ok();
    assertFalse(tryIndex(text).err().contains("\r"));
  }
}

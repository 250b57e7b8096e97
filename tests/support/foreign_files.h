#pragma once

#include "tests/support/support.h"

namespace fogscope::test {

/// A folder with the workbooks and recordings that a script of this folder writes and describes.
class ForeignFiles : public Scratch {
public:
    explicit ForeignFiles(const std::string& script = "make_samples.py")
    {
        runPython("import runpy; sys.argv = sys.argv[1:]; runpy.run_path(sys.argv[0], run_name='__main__'); print(0)",
                  {sample("../support/" + script), path()});
    }

    Recording read(const std::string& name, const ReadOptions& options = {}) const
    {
        return readRecording(catalog().readers, path() / name, options);
    }
    std::string errorIn(const std::string& name) const
    {
        return errorOf([&] { read(name); });
    }
};

} // namespace fogscope::test
